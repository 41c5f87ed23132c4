import { Box, Button, Group, Text } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { TextButton, findPathAt } from "@/features/trains";
import type { PathRequest } from "@/timetable/model";
import { isOdd, Numberer } from "@/timetable/numbering";
import { clockAndDay, formatClock, parseTime } from "@/timetable/times";
import { hasTrain, numberOf, stationName, type Timetable } from "@/timetable/timetable";
import { VirtualList } from "@/ui/VirtualList";
import { keptRequests } from "../batches";
import { type Offer, useAcceptance } from "../proposals";
import type { Unmet } from "../queries";
import type { ShowTrain } from "./Review";

interface Props {
  offer: Offer;
  unmet: readonly Unmet[];
  /** The ticked paths are known to add no conflict. */
  canAccept: boolean;
  onShowTrain: ShowTrain;
}

function possessionWords(timetable: Timetable, id: string): string | undefined {
  const possession = timetable.possessions.get(id);
  if (!possession) return;
  const section = timetable.sections.get(possession.section ?? "");
  const place = (section ? [section.from, section.to] : [possession.station!]).map((station) =>
    stationName(timetable, station),
  );
  const hours = [possession.start, possession.end].map((time) => formatClock(parseTime(time)));
  return `${place.join(" – ")}, ${hours.join("–")}`;
}

export function UnmetList({ offer: { job, paths, ticked }, unmet, canAccept, onShowTrain }: Props) {
  const { t } = useTranslation("planning");
  const { canEdit, workingCopy } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const { accept } = useAcceptance();
  const extra = useMemo(() => keptRequests(job.batch), [job.batch]);
  const trainOf = (id: string) =>
    timetable.trains.get(id) ?? paths.find(({ train }) => train.id === id)?.train;

  // The departure was found among the proposal's paths, so they go in first.
  function layAt(request: PathRequest, departure: string) {
    if (ticked.length > 0 && !accept(ticked)) return;
    const now = workingCopy.store.getState().draft!.timetable;
    const number = now.requests.has(request.id)
      ? request.number
      : new Numberer(now).from(request.number, isOdd(request.number));
    findPathAt({ ...request, number }, departure);
  }

  return (
    <VirtualList items={unmet} label={t("unmet.title")} rowHeight={64}>
      {({ request: id, reason, reached, trains = [], possessions = [], nearest }) => {
        const request = timetable.requests.get(id) ?? extra.find((each) => each.id === id);
        const number = numberOf(timetable, id) ?? request?.number;
        const blockers = trains.flatMap((each) => trainOf(each) ?? []);
        // Nitka's own reasons name these already. An outside planner's may not.
        const unsaid = (words: string | undefined) => words && !reason.includes(words);
        const station = reached ? stationName(timetable, reached) : undefined;
        const time = nearest && clockAndDay(parseTime(nearest));
        return (
          <Box px={10} py={4} fz={12} style={{ borderBottom: "1px solid var(--mantine-color-gray-1)" }}>
            <b>{number ? t("unmet.of", { number }) : t("unmet.unknown")}</b> {reason}
            <Group gap="2px 12px" mt={2}>
              {unsaid(station) && <span>{t("unmet.reached", { station })}</span>}
              {blockers.length > 0 && (
                <Group gap="0 6px">
                  {t("unmet.blockedBy")}
                  {blockers.map((train) => (
                    <TextButton key={train.id} onClick={() => onShowTrain(train.id, train)}>
                      {train.number}
                    </TextButton>
                  ))}
                </Group>
              )}
              {possessions.map((each) => {
                const place = possessionWords(timetable, each);
                return unsaid(place) && <span key={each}>{t("unmet.possession", { place })}</span>;
              })}
              {nearest &&
                (request && canEdit && !hasTrain(timetable, id) ? (
                  <Button
                    size="compact-xs"
                    variant="light"
                    disabled={ticked.length > 0 && !canAccept}
                    onClick={() => layAt(request, nearest)}
                  >
                    {t(ticked.length ? "unmet.acceptAndLay" : "unmet.lay", { time })}
                  </Button>
                ) : (
                  <Text span inherit>
                    {t("unmet.nearest", { time })}
                  </Text>
                ))}
            </Group>
          </Box>
        );
      }}
    </VirtualList>
  );
}
