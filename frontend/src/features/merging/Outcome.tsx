import { Box, Flex, Group, Text } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { EARLIER_LOOK } from "@/features/compare";
import { Graph, type GraphHandle } from "@/features/graph";
import { trainsOf } from "@/timetable/changes";
import { bestLineFor, linesOf } from "@/timetable/lines";
import type { Change, Conflict, Train } from "@/timetable/model";
import { withChanges } from "@/timetable/timetable";
import { DifferenceList } from "@/ui/DifferenceList";
import { LineSample } from "@/ui/LineSample";
import { Row } from "@/ui/Row";
import { SeverityIcon } from "@/ui/SeverityIcon";
import { VirtualList } from "@/ui/VirtualList";
import type { Preview } from "./queries";

type Focus = { train: Train; conflict?: undefined } | { conflict: Conflict; train?: undefined };

/** The timetable as it would be: its changes and new conflicts, listed and on the graph. */
export function Outcome({ preview }: { preview: Preview }) {
  const { t } = useTranslation(["merging", "common"]);
  const { before, differences, new_conflicts, carried_conflicts } = preview;
  const conflicts = useMemo(
    () => [...new_conflicts, ...carried_conflicts],
    [new_conflicts, carried_conflicts],
  );
  const groups = [
    {
      list: new_conflicts,
      title: t(preview.source_head ? "outcome.mergeConflicts" : "outcome.revertConflicts", {
        count: preview.new_conflict_count,
      }),
    },
    {
      list: carried_conflicts,
      title: t("outcome.carriedConflicts", { count: preview.carried_conflict_count }),
    },
  ].filter(({ list }) => list.length > 0);
  const graph = useRef<GraphHandle>(null);
  const scene = useMemo(() => {
    const changes = preview.changes as Change[];
    const after = withChanges(before, changes);
    const [was, is] = [trainsOf(changes, "before"), trainsOf(changes, "after")];
    const overlays = [{ id: "before", trains: was, ...EARLIER_LOOK }];
    return {
      after,
      overlays,
      trains: [...is, ...was],
      changed: new Set(is.map(({ id }) => id)),
      lines: linesOf(after, t("common:wholeNetwork")),
    };
  }, [preview, before, t]);
  const [focus, setFocus] = useState<Focus | null>(
    differences.length === 1 && scene.trains[0] ? { train: scene.trains[0] } : null,
  );
  const [selected, setSelected] = useState<string | null>(null);

  const { spot } = focus?.conflict ?? {};
  const stations = spot
    ? [spot.from_station, spot.to_station]
    : ((focus?.train ?? scene.trains[0])?.calls.map((call) => call.station) ?? []);
  const line = scene.lines[0] && bestLineFor(stations, scene.lines, scene.lines[0]);
  useEffect(() => {
    if (focus?.train) graph.current?.showTrain(...scene.trains.filter(({ id }) => id === focus.train.id));
    else if (focus) graph.current?.showConflict(focus.conflict);
  }, [focus, scene]);

  function showTrain(id: string) {
    const train = scene.trains.find((each) => each.id === id);
    if (train) setFocus({ train });
    setSelected(id);
  }

  return (
    <Flex gap="md" flex={1} mih={0}>
      <Flex direction="column" w={400} flex="none" bd="var(--border)">
        <Heading>{t("outcome.changes", { count: differences.length })}</Heading>
        <Box flex={1} mih={0}>
          <DifferenceList differences={differences} label={t("outcome.changeList")} onShowTrain={showTrain} />
        </Box>
        {groups.length === 0 && (
          <Heading>
            <IconCircleCheck size={16} color="var(--mantine-color-green-8)" />
            {t("outcome.noConflicts")}
          </Heading>
        )}
        {groups.map(({ list, title }) => (
          <Flex key={title} direction="column" flex={1.3} mih={0}>
            <Heading>{title}</Heading>
            <VirtualList items={list} label={title} rowHeight={88}>
              {(conflict) => (
                <Row current={conflict === focus?.conflict} onClick={() => setFocus({ conflict })}>
                  <SeverityIcon severity={conflict.severity} />
                  {conflict.message}
                </Row>
              )}
            </VirtualList>
          </Flex>
        ))}
      </Flex>
      {line && (
        <Flex direction="column" flex={1} miw={0} bd="var(--border)">
          <Box flex={1} mih={0}>
            <Graph
              ref={graph}
              timetable={scene.after}
              line={line}
              date={null}
              conflicts={conflicts}
              overlays={scene.overlays}
              changedTrains={scene.changed}
              selectedTrain={selected}
              activeConflict={focus?.conflict?.id}
              onSelectTrain={setSelected}
              readOnly
            />
          </Box>
          <Group gap={6} px={10} py={3} bg="gray.0" style={{ borderTop: "var(--border)" }}>
            <LineSample {...EARLIER_LOOK} />
            <Text size="xs" c="dimmed">
              {t("outcome.legend")}
            </Text>
          </Group>
        </Flex>
      )}
    </Flex>
  );
}

function Heading({ children }: { children: ReactNode }) {
  return (
    <Group gap={6} px={10} py={6} bg="gray.0" fz="xs" fw={600} wrap="nowrap">
      {children}
    </Group>
  );
}
