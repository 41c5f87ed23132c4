import { type Ref, useMemo } from "react";
import { useComparison } from "@/features/compare";
import { useSlack } from "@/features/conflicts";
import { useDraft, useEditor } from "@/features/editing";
import { Graph, type GraphHandle, useGraphSettings } from "@/features/graph";
import type { Neighbourhood } from "@/features/neighbours";
import { useProposalOverlays } from "@/features/planning";
import { useSelectedPossession } from "@/features/possessions";
import { useRepairOverlay } from "@/features/repair";
import { useParentOverlay } from "@/features/variants";
import { useView } from "@/features/view";
import { trainsOf } from "@/timetable/changes";
import type { Conflict, Line } from "@/timetable/model";
import { useGraphEditing, useMorrow } from "./graphEditing";
import type { Navigation } from "./navigation";

interface Props {
  ref: Ref<GraphHandle>;
  line: Line;
  conflicts: readonly Conflict[];
  changed: ReadonlySet<string>;
  neighbourhood: Neighbourhood;
  go: Navigation;
}

/** The graph of the working copy, with all that is laid over it. */
export function GraphView({ ref, line, conflicts, changed, neighbourhood, go }: Props) {
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const view = useView();
  const settings = useGraphSettings();
  const editing = useGraphEditing(line.id);
  const morrow = useMorrow().conflicts;
  const slack = useSlack(view.trains.length === 1 ? view.train : undefined);
  const { ghosts, earlyWarnings } = neighbourhood;
  const comparison = useComparison();
  const proposals = useProposalOverlays();
  const repair = useRepairOverlay();
  const parent = useParentOverlay();
  const [possession, selectPossession] = useSelectedPossession();
  const overlays = useMemo(
    () => [parent, ...proposals, repair, comparison.overlay, ...ghosts].filter((overlay) => overlay != null),
    [parent, proposals, repair, comparison.overlay, ghosts],
  );
  const compared = useMemo(
    () => comparison.changes && new Set(trainsOf(comparison.changes, "after").map(({ id }) => id)),
    [comparison.changes],
  );

  function selectConflict(id: string) {
    go.setActiveConflict(id);
    const isReal = [...conflicts, ...(morrow ?? [])].some((conflict) => conflict.id === id);
    view.set({ tab: isReal ? "conflicts" : "early" });
  }

  return (
    <Graph
      ref={ref}
      timetable={timetable}
      line={line}
      date={view.date}
      conflicts={conflicts}
      morrow={morrow}
      earlyWarnings={earlyWarnings}
      selectedTrain={view.train?.id ?? null}
      selection={view.trains}
      slack={slack?.conflict ? undefined : slack}
      hidden={view.hidden}
      activeConflict={go.activeConflict}
      selectedPossession={view.tab === "possessions" ? possession?.id : null}
      onSelectPossession={selectPossession}
      changedTrains={compared ?? changed}
      overlays={overlays}
      neighbourSelections={neighbourhood.selections}
      settings={settings}
      editing={editing}
      readOnly={!canEdit}
      onSelectTrain={go.selectTrain}
      onSelectTrains={go.selectTrain}
      onSelectConflict={selectConflict}
    />
  );
}
