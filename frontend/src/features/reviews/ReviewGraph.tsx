import { Box, Button, Flex, Group, NativeSelect, Text } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { IconMessagePlus } from "@tabler/icons-react";
import { type Ref, useMemo } from "react";
import { useTranslation } from "react-i18next";
import { EARLIER_LOOK } from "@/features/compare";
import { Graph, type GraphHandle, type Overlay, type Pin } from "@/features/graph";
import { addDays, runsOn } from "@/timetable/calendars";
import { DAY, parseTime } from "@/timetable/times";
import { DayPicker } from "@/ui/DayPicker";
import { LineSample } from "@/ui/LineSample";
import { Empty } from "@/ui/states";
import type { Focus } from "./focus";
import type { Pinning } from "./pinning";
import type { Shown, Standing } from "./queries";

interface Props {
  ref: Ref<GraphHandle>;
  standing: Standing;
  shown: Shown;
  focus: Focus;
  pinning: Pinning;
  mayComment: boolean;
  onConflict: () => void;
}

export function ReviewGraph({ ref, standing, shown, focus, pinning, mayComment, onConflict }: Props) {
  const { t } = useTranslation(["reviews", "studio"]);
  const { timetable, outcome } = shown;
  const { line, date } = focus;
  const { period } = timetable.header;
  useHotkeys([["Escape", () => pinning.setPicking(false)]]);
  const changed = useMemo(() => new Set(outcome.changed), [outcome]);
  const overlays = useMemo((): Overlay[] => {
    const lost = new Map(
      outcome.earlier.flatMap(({ train, dates }) => (dates ? [[train, dates] as const] : [])),
    );
    const whole = outcome.earlier.filter(({ dates }) => !dates).map(({ train }) => train);
    return [
      { id: "changed", trains: whole, ...EARLIER_LOOK },
      {
        id: "replaced",
        trains: [...lost.keys()],
        showsOn: (train, day) => lost.get(train)!.includes(day),
        ...EARLIER_LOOK,
      },
    ];
  }, [outcome]);
  const conflicts = useMemo(
    () =>
      shown.conflicts.filter(({ spot, trains, first_date: first, date_count: count }) => {
        if (!date || !first) return true;
        const start = addDays(date, -Math.floor(spot.time / DAY));
        const train = timetable.trains.get(trains[0] ?? "");
        return (
          start === first || (count !== 1 && start > first && (!train || runsOn(timetable, train, start)))
        );
      }),
    [shown, timetable, date],
  );
  const pins = standing.threads.flatMap(({ id, pin, resolved_by: resolved }, index): Pin[] => {
    const { place } = pin ?? {};
    const active = id === pinning.thread;
    if (!place || (resolved && !active) || (date && place.date && place.date !== date)) return [];
    return [{ id, station: place.station, time: parseTime(place.time), label: String(index + 1), active }];
  });
  if (pinning.draft?.place) pins.push({ ...pinning.draft.place, id: 0, label: "+", active: true });
  if (!line) return <Empty title={t("studio:noStations")} />;

  const selected = timetable.trains.get(focus.train ?? "");
  return (
    <Flex direction="column" flex={1} miw={0}>
      <Group h={38} px={6} gap={6} wrap="nowrap" flex="none" style={{ borderBottom: "var(--border)" }}>
        <NativeSelect
          size="xs"
          flex="0 1 220px"
          aria-label={t("studio:line")}
          data={focus.lines.map(({ id, name }) => ({ value: id, label: name }))}
          value={line.id}
          onChange={(event) => focus.setLineId(event.currentTarget.value)}
        />
        {period && (
          <DayPicker period={period} marked={standing.review.dates} date={date} onChange={focus.setDate} />
        )}
        <Box flex={1} />
        {mayComment && selected && !pinning.isPicking && (
          <Button
            size="xs"
            px={8}
            flex="none"
            variant="default"
            onClick={() => pinning.pin({ train: selected.id, place: null })}
          >
            {t("graph.onTrain", selected)}
          </Button>
        )}
        {mayComment && (
          <Button
            size="xs"
            px={8}
            flex="none"
            variant={pinning.isPicking ? "filled" : "default"}
            aria-pressed={pinning.isPicking}
            leftSection={<IconMessagePlus size={15} />}
            onClick={() => pinning.setPicking(!pinning.isPicking)}
          >
            {t(pinning.isPicking ? "graph.picking" : "graph.pin")}
          </Button>
        )}
      </Group>
      <Box flex={1} mih={0}>
        <Graph
          {...{ ref, timetable, line, date, conflicts, overlays, pins }}
          changedTrains={changed}
          selectedTrain={focus.train}
          activeConflict={focus.conflict}
          onSelectTrain={focus.setTrain}
          onSelectConflict={(id) => {
            focus.setConflict(id);
            onConflict();
          }}
          onSelectPin={pinning.openThread}
          onPick={
            pinning.isPicking
              ? (place, train) => pinning.pin({ train, place: { ...place, date } })
              : undefined
          }
          readOnly
        />
      </Box>
      {outcome.earlier.length + changed.size > 0 && (
        <Group gap={6} px={10} py={3} bg="gray.0" style={{ borderTop: "var(--border)" }}>
          <LineSample {...EARLIER_LOOK} />
          <Text size="xs" c="dimmed">
            {t("graph.legend")}
          </Text>
        </Group>
      )}
    </Flex>
  );
}
