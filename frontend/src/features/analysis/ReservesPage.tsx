import { Anchor, Box, Flex, Group, SegmentedControl, Text } from "@mantine/core";
import { useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { Graph, type GraphHandle } from "@/features/graph";
import { useView } from "@/features/view";
import type { Conflict } from "@/timetable/model";
import { formatClock } from "@/timetable/times";
import { formatDate } from "@/ui/dates";
import { LineSample } from "@/ui/LineSample";
import { Empty, Loaded, Loading } from "@/ui/states";
import { minutes, shown } from "./figures";
import { type Column, FigureTable } from "./FigureTable";
import { SideName } from "./parts";
import { useReserves } from "./queries";
import { BOUNDS, LOOKS, type Measure, reserveTints } from "./reserveTints";
import { type Side, useSides, useTimetableOf } from "./subject";

type Reserves = Schemas["Reserves"];

const NO_CONFLICTS: Conflict[] = [];
const TABLE_HEIGHT = 172;

export function ReservesPage() {
  const { t } = useTranslation("analysis");
  const sides = useSides();
  const [measure, setMeasure] = useState<Measure>("reserve");
  const [tight, ample] = BOUNDS[measure].map(minutes);
  return (
    <Loaded query={useReserves()}>
      {(all) => (
        <Flex direction="column" h="100%">
          <Group px="sm" pt={6} gap="sm">
            <SegmentedControl<Measure>
              size="xs"
              aria-label={t("reserves.colourBy")}
              data={(["reserve", "buffer"] as const).map((value) => ({
                value,
                label: t(`reserves.measures.${value}`),
              }))}
              value={measure}
              onChange={setMeasure}
            />
            {(["limit", "usual", "padded"] as const).map((look) => (
              <Group key={look} gap={4} fz={12}>
                <LineSample colour={LOOKS[look].colour} style="solid" />
                {t(`reserves.looks.${look}`, { tight, ample })}
              </Group>
            ))}
          </Group>
          <Text size="xs" c="dimmed" px="sm" py={4}>
            {t(`reserves.means.${measure}`)}{" "}
            {all[0]!.date && !sides[0]!.query.date && t("busiestDay", { date: formatDate(all[0]!.date) })}
          </Text>
          <Flex flex={1} mih={0} gap={1} bg="gray.3" pt={1}>
            {all.map((reserves, index) => (
              <OneSide key={index} {...{ reserves, measure }} side={sides[index]!} isNamed={all.length > 1} />
            ))}
          </Flex>
        </Flex>
      )}
    </Loaded>
  );
}

interface Props {
  side: Side;
  reserves: Reserves;
  measure: Measure;
  isNamed: boolean;
}

function OneSide({ side, reserves, measure, isNamed }: Props) {
  const { t } = useTranslation(["analysis", "conflicts"]);
  const { line } = useView();
  const timetable = useTimetableOf(side);
  const graph = useRef<GraphHandle>(null);
  const [selected, select] = useState<string | null>(null);
  const tints = useMemo(() => reserveTints(reserves, measure), [reserves, measure]);
  const trains = useMemo(
    () => reserves.trains.toSorted((a, b) => b.running + b.dwell - a.running - a.dwell),
    [reserves],
  );
  const link = (text: string, train: string, show: (graph: GraphHandle) => void) => (
    <Anchor
      component="button"
      inherit
      onClick={() => {
        select(train);
        if (graph.current) show(graph.current);
      }}
    >
      {text}
    </Anchor>
  );
  const inMinutes = <Row,>(title: string, value: (row: Row) => number | null): Column<Row> => ({
    title,
    value,
    cell: (row) => minutes(value(row)),
  });
  const share = ({ norm, running }: Reserves["trains"][number]) => (norm ? (100 * running) / norm : null);
  const ofTrains: Column<Reserves["trains"][number]>[] = [
    {
      title: t("reserves.train"),
      cell: ({ train, number }) =>
        link(number, train, (graph) => graph.showTrain(timetable!.trains.get(train)!)),
    },
    inMinutes(t("reserves.running"), ({ norm, running }) => (norm ? running : null)),
    { title: t("reserves.share"), value: share, cell: (row) => shown(share(row), 1) },
    inMinutes(t("reserves.dwell"), ({ dwell }) => dwell),
    inMinutes(t("reserves.leastBuffer"), ({ least_buffer }) => least_buffer),
  ];
  const ofPairs: Column<Reserves["pairs"][number]>[] = [
    {
      title: t("reserves.pair"),
      cell: (pair) => link(pair.numbers.join(" → "), pair.second, (graph) => graph.showPlace(pair)),
    },
    { title: t("reserves.where"), cell: ({ place, time }) => `${place}, ${formatClock(time)}` },
    { title: t("reserves.interval"), cell: ({ rule }) => t(`reserves.rules.${rule}`) },
    inMinutes(t("reserves.buffer"), ({ buffer }) => buffer),
  ];
  return (
    <Flex direction="column" flex={1} miw={0} bg="white">
      {isNamed && (
        <Box px="sm" py={2}>
          <SideName side={side} />
        </Box>
      )}
      <Box flex={1} mih={0}>
        {reserves.trains.length === 0 ? (
          <Empty title={t("noTrains")} hint={t("noTrainsHint")} />
        ) : timetable && line ? (
          <Graph
            ref={graph}
            {...{ timetable, tints }}
            line={timetable.lines.get(line.id) ?? line}
            date={reserves.date}
            conflicts={NO_CONFLICTS}
            selectedTrain={selected}
            onSelectTrain={select}
            readOnly
          />
        ) : (
          <Loading />
        )}
      </Box>
      <Box h={TABLE_HEIGHT} style={{ borderTop: "var(--border)" }}>
        {measure === "reserve" ? (
          <FigureTable
            key="trains"
            label={t("reserves.measures.reserve")}
            height={TABLE_HEIGHT - 1}
            columns={ofTrains}
            rows={trains}
            isCurrent={({ train }) => train === selected}
          />
        ) : (
          <FigureTable
            key="pairs"
            label={t("reserves.measures.buffer")}
            height={TABLE_HEIGHT - 1}
            columns={ofPairs}
            rows={reserves.pairs}
            isCurrent={({ second }) => second === selected}
          />
        )}
      </Box>
    </Flex>
  );
}
