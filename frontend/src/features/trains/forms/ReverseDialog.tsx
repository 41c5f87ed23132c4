import { Checkbox, SimpleGrid, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { command } from "@/features/editing";
import { showMinutes } from "@/timetable/amounts";
import { newTrainId, returnWorking } from "@/timetable/copies";
import { withLink } from "@/timetable/links";
import type { Train } from "@/timetable/model";
import { isOdd } from "@/timetable/numbering";
import { LONGEST_WAIT } from "@/timetable/partners";
import { stationsOf, withoutNorms } from "@/timetable/routes";
import { arrivalOf, clockAndDay, DAY, dayFrom, formatClock, formatDuration } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { changeOf } from "../commands";
import { endsOf } from "../list/listed";
import { fullRanges, useRunsDown, numbererFor } from "../numbers";
import { FormDialog } from "./FormDialog";
import { useMinutes, useTime, useTrainNumber } from "./inputs";
import { journeyWords, namesakeWords } from "./words";

const USUAL_TURNROUND = 900;

interface Props {
  timetable: Timetable;
  train: Train;
  onMade: (id: string) => void;
}

export function ReverseDialog({ timetable, train, onMade }: Props) {
  const { t } = useTranslation("trains");
  const runsDown = useRunsDown();
  const index = train.calls.length - 1;
  const arrival = arrivalOf(train.calls[index]!);
  const former = timetable.trains.get(train.turns_into?.train ?? "");
  const [id] = useState(newTrainId);
  const [turns, setTurns] = useState(!former);
  const least = useMinutes(showMinutes(train.turns_into?.least ?? USUAL_TURNROUND));
  const soonest = Math.ceil((arrival + (least.value ?? 0)) / 60) * 60;
  // A turnround follows the arrival, if need be past midnight. Any other return is on the same service day.
  const time = useTime(formatClock(soonest), dayFrom(turns ? arrival - (DAY - LONGEST_WAIT) : 0));
  const departure = time.isTyped ? time.value : soonest;
  const wait = (departure ?? soonest) - arrival;
  const tooSoon = turns && wait < (least.value ?? 0) && t("reverse.tooSoon", { time: clockAndDay(soonest) });
  const tooLate =
    turns && wait >= LONGEST_WAIT && t("reverse.tooLate", { most: formatDuration(LONGEST_WAIT) });

  const laid = { ...returnWorking(timetable, train, departure ?? soonest, turns), id };
  const numberer = numbererFor(timetable);
  const like = { number: train.number, odd: !isOdd(train.number) };
  const number = useTrainNumber(numberer.next(train.category, runsDown(laid), like));
  const isTimed = departure !== null && !tooSoon && !tooLate && (!turns || least.value !== null);
  const back = isTimed && number.value ? { ...laid, number: number.value } : null;
  const turned = withLink({
    kind: "turnround",
    train,
    other: id,
    index,
    until: index,
    least: least.value ?? 0,
  });
  const lacking = withoutNorms(timetable, train.category, stationsOf(laid));
  const count = lacking.speed + lacking.minutes;

  return (
    <FormDialog
      title={t("reverse.title", { number: train.number })}
      action={t("new.action")}
      command={
        back &&
        command(
          t("commands.reverse", { number: train.number }),
          changeOf(null, back),
          ...(turns ? [changeOf(train, turned)] : []),
        )
      }
      outcome={
        back && [journeyWords(timetable, back), count ? t("reverse.noNorms", { count }) : []].flat().join(" ")
      }
      warnings={[
        number.isTyped ? namesakeWords(timetable, back) : fullRanges(timetable, numberer),
        turns && former ? t("reverse.instead", { number: former.number }) : null,
      ]}
      onDone={() => onMade(id)}
    >
      <SimpleGrid cols={2} spacing="xs">
        <TextInput
          label={t("new.time.first")}
          data-autofocus
          {...time.props}
          error={time.props.error || tooSoon || tooLate}
        />
        <TextInput label={t("new.number")} {...number.props} />
      </SimpleGrid>
      <Checkbox
        size="xs"
        label={t("reverse.turns", { number: train.number })}
        description={t("reverse.arrives", {
          station: endsOf(timetable, train)[1],
          time: clockAndDay(arrival),
        })}
        checked={turns}
        onChange={(event) => setTurns(event.currentTarget.checked)}
      />
      {turns && <TextInput label={t("links.least")} w="calc(50% - 5px)" {...least.props} />}
    </FormDialog>
  );
}
