import { useMemo } from "react";
import { useConflicts, usePreview } from "@/features/conflicts";
import { type Command, useDraft, useIsSaved } from "@/features/editing";
import { type Edit, type Editing, useDayStart } from "@/features/graph";
import { startPossession, usePossessionEdits } from "@/features/possessions";
import { replaceTrain, shiftTrains, startNewTrain, useLock, useTrainEdits } from "@/features/trains";
import { useView } from "@/features/view";
import i18next from "@/i18n";
import { addDays } from "@/timetable/calendars";
import { stationName, type Timetable } from "@/timetable/timetable";

/** A sheet that starts after midnight runs on into the next date, and needs its conflicts too. */
export function useMorrow() {
  const { line, date } = useView();
  const dayStart = useDayStart();
  const next = useMemo(() => (date && dayStart > 0 ? addDays(date, 1) : null), [date, dayStart]);
  const { data, isPlaceholderData } = useConflicts(line?.id ?? "", next ?? date);
  return { date: next, conflicts: next ? data?.conflicts : undefined, isPlaceholderData };
}

function commandOf(timetable: Timetable, edit: Edit): Command {
  if (edit.kind === "shift") return shiftTrains(edit.trains, edit.seconds);
  const [train] = edit.trains;
  const words = { number: train.number, station: stationName(timetable, train.calls[edit.call]!.station) };
  const key = edit.kind === "track" ? "graph:edit.trackCommand" : (`trains:commands.${edit.kind}` as const);
  return replaceTrain(i18next.t(key, words), train, edit.after);
}

/** Joins the graph's drags and keys to the working copy. */
export function useGraphEditing(line: string): Editing {
  const timetable = useDraft((draft) => draft.timetable);
  const isSaved = useIsSaved();
  const { date } = useView();
  const today = useConflicts(line, date);
  const morrow = useMorrow();
  const preview = usePreview();
  const run = useTrainEdits();
  return {
    lockOf: useLock(),
    async check(edit, signal) {
      const { changes } = commandOf(timetable, edit);
      return {
        conflicts: await preview(changes, line, date, signal),
        morrow: morrow.date ? await preview(changes, line, morrow.date, signal) : undefined,
      };
    },
    checking: !isSaved || today.isPlaceholderData || morrow.isPlaceholderData,
    run: (edit) => run(commandOf(timetable, edit)),
    newTrain: startNewTrain,
    newPossession: startPossession,
    retimePossession: usePossessionEdits().retime,
  };
}
