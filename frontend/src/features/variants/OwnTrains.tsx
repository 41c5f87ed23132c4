import { Box, Flex, Text } from "@mantine/core";
import { IconArrowBackUp } from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import type { ShowTrain } from "@/features/planning";
import { useLateness, useRestore } from "@/features/trains";
import { categoryColour } from "@/timetable/colours";
import { leavesAt } from "@/timetable/copies";
import { datesOf } from "@/timetable/datedCalendars";
import type { Inheritance } from "@/timetable/inheritance";
import { formatDates } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { Row } from "@/ui/Row";
import { Empty } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { ownObjects } from "./parentOverlay";

/** The journeys in which a variant differs from its parent. */
export function OwnTrains({
  inheritance,
  onShowTrain,
}: {
  inheritance: Inheritance;
  onShowTrain: ShowTrain;
}) {
  const { t } = useTranslation(["variants", "trains"]);
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const restore = useRestore();
  const lateness = useLateness();
  const rows = useMemo(() => {
    const { trains, cancellations } = ownObjects(timetable, inheritance);
    return [
      ...trains.map((own) => ({ own, train: own, replaced: timetable.trains.get(own.replaces ?? "") })),
      ...cancellations.flatMap((own) => {
        const train = timetable.trains.get(own.train!);
        return train ? { own, train, replaced: train } : [];
      }),
    ]
      .map((row) => ({ ...row, dates: datesOf(timetable, row.own.calendar) }))
      .sort(
        (a, b) =>
          String(a.dates[0]).localeCompare(String(b.dates[0])) || leavesAt(a.train) - leavesAt(b.train),
      );
  }, [timetable, inheritance]);
  if (rows.length === 0)
    return <Empty title={t("own.none")} hint={canEdit ? t("own.noneHint") : undefined} />;
  return (
    <Flex direction="column" h="100%">
      <Text fz={13} fw={600} px={10} py={8} style={{ borderBottom: "var(--border)" }}>
        {t("own.title", { count: rows.length })}
      </Text>
      <Box flex={1} mih={0}>
        <VirtualList items={rows} label={t("own.list")} rowHeight={31}>
          {({ own, train, replaced, dates }) => (
            <Row
              onClick={() => onShowTrain(train.id, undefined, dates[0])}
              after={
                canEdit &&
                replaced && (
                  <IconButton
                    size="sm"
                    icon={IconArrowBackUp}
                    label={t("trains:standing.restore", replaced)}
                    onClick={() => restore(own, replaced.number)}
                  />
                )
              }
            >
              <Box w={3} h={16} flex="none" bdrs={2} bg={categoryColour(timetable, train.category)} />
              <Text span inherit fw={600} miw={34} truncate>
                {train.number}
              </Text>
              <Text span fz={12} c="dimmed" flex={1} truncate>
                {formatDates(dates)}
              </Text>
              <Text span fz={12} flex="none" c={own === train ? undefined : "red.9"}>
                {own !== train ? t("own.cancelled") : replaced ? lateness(train, replaced) : t("own.extra")}
              </Text>
            </Row>
          )}
        </VirtualList>
      </Box>
    </Flex>
  );
}
