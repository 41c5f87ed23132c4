import { Box, Checkbox, Group, Radio, Select, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { command } from "@/features/editing";
import { showMinutes } from "@/timetable/amounts";
import { withCall } from "@/timetable/changes";
import { withLink } from "@/timetable/links";
import { candidates, inStep, type Meeting, type Place, sharedUntil } from "@/timetable/partners";
import { numberAt } from "@/timetable/routes";
import { departureOf, formatClock, formatDuration } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import { Empty } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { changeOf } from "../commands";
import { endsOf } from "../list/listed";
import { FormDialog } from "./FormDialog";
import { useMinutes } from "./inputs";

const USUAL_LEAST = 300;

const keyOf = ({ train, index }: Meeting) => `${index} ${train.id}`;

/** Picks the other train of a turnround, a connection or a coupling. */
export function LinkDialog({ timetable, place }: { timetable: Timetable; place: Place }) {
  const { t } = useTranslation("trains");
  const { kind, train, index } = place;
  const nameAt = (at: number) => stationName(timetable, train.calls[at]!.station);
  const least = useMinutes(
    showMinutes((kind === "turnround" ? train.turns_into?.least : null) ?? USUAL_LEAST),
  );
  const offered = candidates(timetable, place, least.value ?? 0);
  const [picked, setPicked] = useState<string | null>(null);
  const meeting = offered.find((each) => keyOf(each) === picked) ?? offered[0];
  const farthest = meeting && kind === "coupling" ? sharedUntil(train, index, meeting) : index;
  const [asked, setAsked] = useState(Infinity);
  const until = Math.min(asked, farthest);
  const [adapts, setAdapts] = useState(true);
  const track = train.calls[index]!.track;
  const movesTrack =
    kind === "turnround" && meeting && track != null && meeting.train.calls[0]!.track !== track;

  function linking(meeting: Meeting, least: number) {
    const link = { ...place, other: meeting.train.id, until, least };
    const after = withLink(adapts && kind === "coupling" ? { ...link, train: inStep(link, meeting) } : link);
    return command(
      t("commands.link", { number: train.number }),
      changeOf(train, after),
      ...(adapts && movesTrack ? [changeOf(meeting.train, withCall(meeting.train, 0, { track }))] : []),
    );
  }

  return (
    <FormDialog
      title={t(`links.${kind}.title`, { number: train.number, station: nameAt(index) })}
      action={t("links.action")}
      size={500}
      command={meeting && least.value !== null ? linking(meeting, least.value) : null}
    >
      {kind !== "coupling" && <TextInput label={t("links.least")} w={200} data-autofocus {...least.props} />}
      <Box h={190} bdrs={4} style={{ border: "var(--border)" }}>
        {meeting ? (
          <VirtualList items={offered} label={t("links.offered")} rowHeight={27}>
            {(each) => (
              <Group
                component="label"
                gap={8}
                px={8}
                py={4}
                wrap="nowrap"
                fz={12}
                style={{ cursor: "pointer" }}
              >
                <Radio
                  size="xs"
                  name="partner"
                  checked={each === meeting}
                  onChange={() => setPicked(keyOf(each))}
                />
                <Text span inherit fw={600} miw={44}>
                  {numberAt(each.train, each.index)}
                </Text>
                {formatClock(departureOf(each.train.calls[each.index]!))}
                <Text span inherit flex={1} truncate>
                  → {endsOf(timetable, each.train)[1]}
                </Text>
                <Text span inherit c="dimmed" flex="none">
                  {each.gap < 0 ? "−" : "+"}
                  {formatDuration(each.gap)}
                </Text>
              </Group>
            )}
          </VirtualList>
        ) : (
          <Empty title={t("links.noneFit")} hint={t(`links.${kind}.none`)} />
        )}
      </Box>
      {meeting && kind === "coupling" && (
        <Select
          size="xs"
          label={t("links.coupling.until")}
          data={[...train.calls.keys()]
            .slice(index + 1, farthest + 1)
            .map((at) => ({ value: String(at), label: nameAt(at) }))}
          allowDeselect={false}
          value={String(until)}
          onChange={(value) => setAsked(Number(value))}
        />
      )}
      {meeting && (kind === "coupling" || movesTrack) && (
        <Checkbox
          size="xs"
          label={t(movesTrack ? "links.turnround.sameTrack" : "links.inStep", {
            number: train.number,
            other: meeting.train.number,
            track,
          })}
          checked={adapts}
          onChange={(event) => setAdapts(event.currentTarget.checked)}
        />
      )}
    </FormDialog>
  );
}
