import { type Ref, useMemo } from "react";
import { useComparison } from "@/features/compare";
import { useDraft, useEditor } from "@/features/editing";
import { Graph, type GraphHandle } from "@/features/graph";
import type { Neighbourhood } from "@/features/neighbours";
import { useProposalOverlay } from "@/features/planning";
import { shiftTrain, useTrainEdits } from "@/features/trains";
import { useView } from "@/features/view";
import { trainsOf } from "@/timetable/changes";
import type { Conflict, Line } from "@/timetable/model";
import type { Navigation } from "./navigation";

interface Props {
  ref: Ref<GraphHandle>;
  line: Line;
  conflicts: readonly Conflict[];
  changed: ReadonlySet<string>;
  neighbourhood: Neighbourhood;
  shownJob: number | null;
  go: Navigation;
}

/** The graph of the working copy, with all that is laid over it. */
export function GraphView({ ref, line, conflicts, changed, neighbourhood, shownJob, go }: Props) {
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const view = useView();
  const run = useTrainEdits();
  const { ghosts, earlyWarnings } = neighbourhood;
  const comparison = useComparison();
  const proposal = useProposalOverlay(shownJob);
  const overlays = useMemo(
    () => [proposal, comparison.overlay, ...ghosts].filter((overlay) => overlay != null),
    [proposal, comparison.overlay, ghosts],
  );
  const compared = useMemo(
    () => comparison.changes && new Set(trainsOf(comparison.changes, "after").map(({ id }) => id)),
    [comparison.changes],
  );

  function selectConflict(id: string) {
    go.setActiveConflict(id);
    view.set({ tab: conflicts.some((conflict) => conflict.id === id) ? "conflicts" : "early" });
  }

  return (
    <Graph
      ref={ref}
      timetable={timetable}
      line={line}
      date={view.date}
      conflicts={conflicts}
      earlyWarnings={earlyWarnings}
      selectedTrain={view.train?.id ?? null}
      activeConflict={go.activeConflict}
      changedTrains={compared ?? changed}
      overlays={overlays}
      neighbourSelections={neighbourhood.selections}
      readOnly={!canEdit}
      onSelectTrain={go.selectTrain}
      onSelectConflict={selectConflict}
      onShiftTrain={(id, seconds) => run(shiftTrain(timetable.trains.get(id)!, seconds))}
    />
  );
}
