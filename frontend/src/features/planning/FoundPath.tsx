import { Button } from "@mantine/core";
import { IconRoute, IconRouteOff } from "@tabler/icons-react";
import { useEffect, useEffectEvent } from "react";
import { useTranslation } from "react-i18next";
import { useStore } from "zustand";
import { useDraft, useIsSaved } from "@/features/editing";
import { addTrains, journeyWords, useTrainEdits, findPath, findPathAt, asking } from "@/features/trains";
import type { PathRequest } from "@/timetable/model";
import { clockAndDay, parseTime } from "@/timetable/times";
import { LineSample } from "@/ui/LineSample";
import { Notice } from "@/ui/Notice";
import { FOUND_LOOK } from "./overlays";
import { usePath } from "./queries";
import type { ShowTrain } from "./results/Review";

/** The answer to “Find me a path”: a strip rather than a dialog, so that the graph shows the path. */
export function FoundPath({ onShowTrain }: { onShowTrain: ShowTrain }) {
  const request = useStore(asking, (state) => state.sought);
  useEffect(() => () => findPath(null), []);
  return request && <Answer key={JSON.stringify(request)} request={request} onShowTrain={onShowTrain} />;
}

function Answer({ request, onShowTrain }: { request: PathRequest; onShowTrain: ShowTrain }) {
  const { t } = useTranslation("planning");
  const timetable = useDraft((draft) => draft.timetable);
  const isSaved = useIsSaved();
  const run = useTrainEdits();
  const { data, error, isPlaceholderData } = usePath(request);
  const { train, unmet } = data ?? {};
  const { number } = request;
  const nearest = unmet?.nearest;

  const isFound = Boolean(train);
  const show = useEffectEvent(() => onShowTrain(train!.id, train!));
  useEffect(() => {
    if (isFound) show();
  }, [isFound]);

  const isMet = timetable.trains.has(request.id);
  useEffect(() => {
    if (isMet) findPath(null);
  }, [isMet]);

  const reason = error?.message ?? unmet?.reason;
  const text = train
    ? t("path.found", { number, journey: journeyWords(timetable, train) })
    : reason
      ? t("path.none", { number, reason })
      : t("path.seeking", { number });
  return (
    <Notice icon={reason ? IconRouteOff : IconRoute} text={text} urgent={Boolean(reason)}>
      {train && (
        <>
          <LineSample {...FOUND_LOOK} />
          <Button
            size="compact-xs"
            disabled={isPlaceholderData || !isSaved}
            onClick={() => run(addTrains(t("path.command", { number }), [train]))}
          >
            {t("path.accept")}
          </Button>
        </>
      )}
      {nearest && (
        <Button size="compact-xs" onClick={() => findPathAt(request, nearest)}>
          {t("path.take", { time: clockAndDay(parseTime(nearest)) })}
        </Button>
      )}
      <Button size="compact-xs" variant="default" onClick={() => findPath(null)}>
        {t("path.discard")}
      </Button>
    </Notice>
  );
}
