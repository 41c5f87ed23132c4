import { Box, CloseButton, Flex, Text, TextInput } from "@mantine/core";
import { IconPencil, IconSearch } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { useTrainsInView, useView } from "@/features/view";
import { categoryColour } from "@/timetable/colours";
import type { Conflict, Train } from "@/timetable/model";
import { DAY, departureOf, formatClock, modulo } from "@/timetable/times";
import { stationName } from "@/timetable/timetable";
import { Row } from "@/ui/Row";
import { SeverityIcon } from "@/ui/SeverityIcon";
import { Empty } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";

interface Props {
  changed: ReadonlySet<string>;
  conflicts: readonly Conflict[];
  onSelect: (id: string) => void;
}

const leavesAt = (train: Train) => modulo(departureOf(train.calls[0]!), DAY);

/** The trains of the line and date in view. A search looks through all of them. */
export function TrainList({ changed, conflicts, onSelect }: Props) {
  const { t } = useTranslation("trains");
  const timetable = useDraft((draft) => draft.timetable);
  const inView = useTrainsInView();
  const selected = useView().train?.id;
  const [search, setSearch] = useState("");
  const wanted = search.trim().toLowerCase();
  const ends = (train: Train) =>
    [train.calls[0]!, train.calls.at(-1)!].map((call) => stationName(timetable, call.station));

  const trains = useMemo(() => {
    const words = (train: Train) => [
      train.number,
      timetable.categories.get(train.category)?.name ?? "",
      ...[train.calls[0]!, train.calls.at(-1)!].map((call) => stationName(timetable, call.station)),
    ];
    const isWanted = (train: Train) => words(train).some((word) => word.toLowerCase().includes(wanted));
    return (wanted ? [...timetable.trains.values()].filter(isWanted) : inView)
      .map((train) => ({ train, time: leavesAt(train) }))
      .sort((a, b) => a.time - b.time || a.train.id.localeCompare(b.train.id));
  }, [timetable, inView, wanted]);

  const severities = useMemo(() => {
    const worst = new Map<string, Conflict["severity"]>();
    for (const { trains, severity } of conflicts) {
      for (const id of trains) if (worst.get(id) !== "error") worst.set(id, severity);
    }
    return worst;
  }, [conflicts]);

  return (
    <Flex direction="column" h="100%">
      <Box p={8} pb={4} style={{ borderBottom: "var(--border)" }}>
        <TextInput
          size="xs"
          aria-label={t("list.search")}
          placeholder={t("list.search")}
          leftSection={<IconSearch size={14} />}
          rightSection={
            search && <CloseButton size="sm" aria-label={t("list.clear")} onClick={() => setSearch("")} />
          }
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Enter" && trains[0] && onSelect(trains[0].train.id)}
        />
        <Text fz={11} c="dimmed" mt={4} ml={2}>
          {t(trains.length === timetable.trains.size ? "list.all" : "list.some", {
            shown: trains.length,
            count: timetable.trains.size,
          })}
        </Text>
      </Box>
      {trains.length === 0 ? (
        <Empty
          title={t("list.none")}
          hint={t(wanted ? "list.noMatch" : timetable.trains.size ? "list.elsewhere" : "list.noneAtAll")}
        />
      ) : (
        <VirtualList
          items={trains}
          label={t("list.title")}
          rowHeight={46}
          reveal={trains.findIndex(({ train }) => train.id === selected)}
        >
          {({ train, time }) => {
            const severity = severities.get(train.id);
            const [from, to] = ends(train);
            return (
              <Row current={train.id === selected} onClick={() => onSelect(train.id)}>
                <Box w={3} h={30} flex="none" bdrs={2} bg={categoryColour(timetable, train.category)} />
                <Box flex={1} miw={0}>
                  <Flex gap={5} align="center">
                    <Text span inherit fw={600} truncate>
                      {train.number}
                    </Text>
                    {severity && <SeverityIcon severity={severity} size={13} />}
                    {changed.has(train.id) && (
                      <IconPencil size={13} role="img" aria-label={t("list.changed")} />
                    )}
                    <Text span fz={12} c="dimmed" ml="auto" flex="none">
                      {formatClock(time - (time % 60))}
                    </Text>
                  </Flex>
                  <Text fz={11} lh={1.4} c="dimmed" truncate title={`${from} → ${to}`}>
                    → {to}
                  </Text>
                </Box>
              </Row>
            );
          }}
        </VirtualList>
      )}
    </Flex>
  );
}
