import { CloseButton, Text } from "@mantine/core";
import { IconArrowsExchange, IconLink, IconReplace, IconUTurnLeft } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { secondsIn, showMinutes } from "@/timetable/amounts";
import { type TrainLink, withLink, withoutLink } from "@/timetable/links";
import type { Train } from "@/timetable/model";
import { inStep, linksOf, meetingOf, misfitOf } from "@/timetable/partners";
import { formatDuration } from "@/timetable/times";
import { stationName } from "@/timetable/timetable";
import { Cell } from "@/ui/Cell";
import { useTrainEdits } from "../actions";
import { replaceTrain } from "../commands";
import { Fact, type FactProps, TextButton } from "./Fact";
import classes from "./panel.module.css";

const ICONS = { turnround: IconUTurnLeft, connection: IconArrowsExchange, coupling: IconLink };

type Props = FactProps & { readOnly: boolean };

/** The trains that this one is tied to, whichever of the two stores the link. */
export function Links(props: Props) {
  const { t } = useTranslation("trains");
  const { timetable, train, onShowTrain } = props;
  const replacements = [...timetable.trains.values()].filter(({ replaces }) => replaces === train.id);
  return (
    <>
      {replacements.map((other) => (
        <Fact key={other.id} icon={IconReplace}>
          <TextButton onClick={() => onShowTrain(other.id)}>
            {t("links.replacedBy", { number: other.number })}
          </TextButton>
        </Fact>
      ))}
      {linksOf(timetable, train).map((link) => (
        <LinkFact key={[link.kind, link.train.id, link.other, link.index].join()} link={link} {...props} />
      ))}
    </>
  );
}

function LinkFact({ timetable, train, link, readOnly, onShowTrain }: Props & { link: TrainLink }) {
  const { t } = useTranslation("trains");
  const run = useTrainEdits();
  const isOwn = link.train.id === train.id;
  const other = isOwn ? timetable.trains.get(link.other) : link.train;
  const meeting = meetingOf(timetable, link);
  const misfit = misfitOf(timetable, link);
  const at = (index: number) => stationName(timetable, link.train.calls[index]!.station);
  const words = { number: other?.number ?? link.other, station: at(link.index), until: at(link.until) };
  const sentence = t(`links.${link.kind}.${isOwn ? "own" : "named"}`, words);
  const save = (label: "link" | "unlink" | "inStep", after: Train) =>
    void run(replaceTrain(t(`commands.${label}`, { number: link.train.number }), link.train, after));

  function enterLeast(text: string) {
    const least = secondsIn(text);
    return least === null ? t("notMinutes") : save("link", withLink({ ...link, least }));
  }

  return (
    <Fact
      icon={ICONS[link.kind]}
      warns={misfit !== undefined}
      after={
        !readOnly && (
          <CloseButton
            size="xs"
            title={t("links.remove", words)}
            aria-label={t("links.remove", words)}
            onClick={() => save("unlink", withoutLink(link))}
          />
        )
      }
    >
      <TextButton onClick={() => other && onShowTrain(other.id)}>{sentence}</TextButton>
      {meeting && link.kind !== "coupling" && (
        <Text inherit fz={11} c={misfit ? undefined : "dimmed"}>
          {t(meeting.gap < 0 ? "links.missed" : "links.gap", { gap: formatDuration(meeting.gap) })}{" "}
          <Cell
            value={showMinutes(link.least)}
            label={t("links.leastFor", words)}
            className={classes.least}
            readOnly={readOnly}
            onEnter={enterLeast}
          />{" "}
          {t("minutes")}
        </Text>
      )}
      {misfit && (
        <Text inherit fz={11}>
          {t(`links.misfits.${misfit}`)}{" "}
          {meeting &&
            !readOnly &&
            link.kind === "coupling" &&
            (misfit === "times" || misfit === "tracks") && (
              <TextButton onClick={() => save("inStep", inStep(link, meeting))}>
                {t("links.inStep", { number: link.train.number, other: meeting.train.number })}
              </TextButton>
            )}
        </Text>
      )}
    </Fact>
  );
}
