import { Box, Flex, Group, Text } from "@mantine/core";
import { useEffect, useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { Graph, type GraphHandle, type Overlay } from "@/features/graph";
import { addDays } from "@/timetable/calendars";
import { bestLineFor, linesOf } from "@/timetable/lines";
import { DAY, departureOf, formatDuration, modulo } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { formatDate } from "@/ui/dates";
import { LineSample } from "@/ui/LineSample";
import { Row } from "@/ui/Row";
import { Loaded, Loading } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { type Side, useTimetableOf } from "../subject";
import { type Delay, useSpread } from "./queries";

type Journey = Schemas["LateJourney"];

const LOOKS = {
  first: { colour: "#c92a2a", style: "solid" },
  others: { colour: "#e8590c", style: "dashed" },
} as const;
const NO_CONFLICTS: readonly never[] = [];

export function Spread({ side, delay, isNarrow }: { side: Side; delay: Delay; isNarrow: boolean }) {
  const timetable = useTimetableOf(side);
  return (
    <Loaded query={useSpread(side, delay)}>
      {(spread) =>
        timetable ? <Drawn {...{ spread, timetable, isNarrow }} lineId={side.query.line} /> : <Loading />
      }
    </Loaded>
  );
}

interface DrawnProps {
  spread: Schemas["DelaySpread"];
  timetable: Timetable;
  lineId: string | undefined;
  isNarrow: boolean;
}

function Drawn({ spread, timetable, lineId, isNarrow }: DrawnProps) {
  const { t } = useTranslation(["robustness", "common"]);
  const { journeys, date, reached, passed_on } = spread;
  const graph = useRef<GraphHandle>(null);
  const [chosen, choose] = useState<Journey | null>(null);
  const overlays = useMemo((): Overlay[] => {
    const dates = new Map(journeys.map(({ train, day }) => [train, date && addDays(date, day)]));
    const showsOn: Overlay["showsOn"] = (train, on) => dates.get(train) === on;
    const trains = [...dates.keys()];
    return [
      { id: "others", trains: trains.slice(1), showsOn, ...LOOKS.others },
      { id: "first", trains: trains.slice(0, 1), showsOn, ...LOOKS.first },
    ];
  }, [journeys, date]);
  const lines = useMemo(() => linesOf(timetable, t("common:wholeNetwork")), [timetable, t]);

  // The graph shows the day and the place at which the journey in hand first falls behind.
  const { train, day, first_call } = chosen ?? journeys[0]!;
  const { station } = train.calls[first_call]!;
  const moment = day * DAY + departureOf(train.calls[first_call]!);
  const shownDate = date && addDays(date, Math.floor(moment / DAY));
  const preferred = lines.find(({ id }) => id === lineId) ?? lines[0];
  const near = train.calls.slice(Math.max(first_call - 1, 0), first_call + 2).map((call) => call.station);
  const line = preferred && bestLineFor(near, lines, preferred);
  useEffect(() => {
    if (chosen) graph.current?.showPlace({ station, time: modulo(moment, DAY) });
    else graph.current?.showTrain(...journeys.map((each) => each.train));
  }, [chosen, journeys, station, moment]);

  return (
    <Flex h="100%" direction={isNarrow ? "column-reverse" : "row"}>
      <Flex direction="column" flex="none" {...(isNarrow ? { h: "32%" } : { w: 290 })}>
        <Text role="status" px={10} py={6} bg="gray.0" fz="xs" fw={600}>
          {reached
            ? t("spread.reached", { count: reached, total: formatDuration(passed_on) })
            : t("spread.absorbed")}{" "}
          {journeys.length <= reached && t("spread.firstOnly", { n: journeys.length - 1 })}
        </Text>
        <Box flex={1} mih={0}>
          <VirtualList items={journeys} label={t("spread.list")} rowHeight={48}>
            {(journey) => (
              <Row current={journey === chosen} onClick={() => choose(journey === chosen ? null : journey)}>
                <Words journey={journey} date={date} />
              </Row>
            )}
          </VirtualList>
        </Box>
      </Flex>
      {line && (
        <Flex
          direction="column"
          flex={1}
          miw={0}
          mih={0}
          style={{ borderLeft: isNarrow ? 0 : "var(--border)" }}
        >
          <Box flex={1} mih={0}>
            <Graph
              ref={graph}
              {...{ timetable, line, overlays }}
              date={shownDate}
              conflicts={NO_CONFLICTS}
              selectedTrain={chosen?.train.id ?? null}
              onSelectTrain={(id) => choose(journeys.find((each) => each.train.id === id) ?? null)}
              faded
              readOnly
            />
          </Box>
          <Group gap={6} px={10} py={3} bg="gray.0" fz="xs" style={{ borderTop: "var(--border)" }}>
            {shownDate && <b>{formatDate(shownDate)}</b>}
            <LineSample {...LOOKS.first} />
            {t("spread.first")}
            <LineSample {...LOOKS.others} />
            {t("spread.others")}
          </Group>
        </Flex>
      )}
    </Flex>
  );
}

function Words({ journey, date }: { journey: Journey; date: string | null }) {
  const { t } = useTranslation("robustness");
  const { train, day, greatest, at_end, place, held_by } = journey;
  return (
    <span>
      <b>{train.number}</b>
      {day !== 0 && date && ` (${formatDate(addDays(date, day))})`}{" "}
      {t(at_end ? "spread.late" : "spread.recovers", {
        most: formatDuration(greatest),
        end: formatDuration(at_end),
      })}
      {place && (
        <Text span display="block" size="xs" c="dimmed">
          {t(held_by === null ? "spread.heldByWorks" : "spread.heldBy", { place, number: held_by })}
        </Text>
      )}
    </span>
  );
}
