import { Box, Button, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor, useLoaded } from "@/features/editing";
import type { ShowTrain } from "@/features/planning";
import { editTrains, useLateness, useTrainEdits } from "@/features/trains";
import { categoryColour } from "@/timetable/colours";
import type { Possession } from "@/timetable/model";
import { clockAndDay, parseTime } from "@/timetable/times";
import { formatDates } from "@/ui/dates";
import { Row } from "@/ui/Row";
import { Empty, Loading } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import type { Hit } from "./hits";

interface Props {
  possession: Possession;
  hits: readonly Hit[] | undefined;
  onShowTrain: ShowTrain;
}

/** The journeys that one possession hits, and what has become of each. */
export function HitList({ possession, hits, onShowTrain }: Props) {
  const { t } = useTranslation("possessions");
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const lateness = useLateness();
  const run = useTrainEdits();
  const isLoaded = useLoaded({ ids: hits?.map(({ train }) => train) });
  if (!hits || !isLoaded) return <Loading />;
  const rows = hits.flatMap((hit) => {
    const train = timetable.trains.get(hit.train);
    return train ? { ...hit, train, instead: timetable.trains.get(hit.replacement ?? "") } : [];
  });
  if (rows.length === 0) return <Empty title={t("hits.none")} />;
  return (
    <VirtualList items={rows} label={t("hits.title")} rowHeight={31}>
      {({ train, instead, time, dates, state }) => {
        const isWorks = timetable.categories.get(train.category)?.kind === "works";
        const mayEnter = canEdit && isWorks && state === "runs" && possession.extra_time == null;
        const letIn = () =>
          run(editTrains([train], { possessions: [...(train.possessions ?? []), possession.id] }));
        return (
          <Row
            onClick={() => onShowTrain((instead ?? train).id, undefined, dates[0])}
            after={
              mayEnter && (
                <Button size="compact-xs" variant="default" onClick={letIn}>
                  {t("hits.letIn")}
                </Button>
              )
            }
          >
            <Box w={3} h={16} flex="none" bdrs={2} bg={categoryColour(timetable, train.category)} />
            <Text span inherit fw={600} miw={36} truncate>
              {train.number}
            </Text>
            <Text span fz={12} c="dimmed" flex={1} truncate>
              {clockAndDay(parseTime(time))} · {formatDates(dates)}
            </Text>
            <Text span fz={12} flex="none" c={state === "runs" ? "red.9" : undefined}>
              {instead ? lateness(instead, train) : t(state === "runs" ? "hits.runs" : "hits.cancelled")}
            </Text>
          </Row>
        );
      }}
    </VirtualList>
  );
}
