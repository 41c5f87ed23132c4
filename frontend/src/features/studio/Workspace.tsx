import { Text } from "@mantine/core";
import { useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useComparison } from "@/features/compare";
import { useConflicts } from "@/features/conflicts";
import { EditingNotices, useDraft, useEditor } from "@/features/editing";
import { Graph, type GraphHandle } from "@/features/graph";
import { PastVersionNotice } from "@/features/history";
import { MergeNotices } from "@/features/merging";
import { useNeighbourhood, WhoIsHere } from "@/features/neighbours";
import { useProposalOverlay } from "@/features/planning";
import { TrainList, TrainPanel, useTrainActions } from "@/features/trains";
import { trainsOf } from "@/timetable/changes";
import type { Conflict } from "@/timetable/model";
import { Empty } from "@/ui/states";
import { useNavigation } from "./navigation";
import { Panels } from "./Panels";
import { SidePanel } from "./SidePanel";
import { TopBar } from "./TopBar";
import { useView } from "./view";
import classes from "./Workspace.module.css";

const NO_CONFLICTS: Conflict[] = [];

/** The main screen: the graph, with the panels around it. */
export function Workspace() {
  const { t } = useTranslation("studio");
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const changes = useDraft((draft) => draft.changes);
  const view = useView();
  const { line, date, train } = view;
  const selected = train?.id ?? null;
  const graph = useRef<GraphHandle>(null);
  const [shownJob, setShownJob] = useState<number | null>(null);

  const conflicts = useConflicts(line?.id ?? "", date).data?.conflicts ?? NO_CONFLICTS;
  const go = useNavigation(graph, timetable, view, conflicts);
  const shift = useTrainActions(train);
  const neighbourhood = useNeighbourhood(selected);
  const { ghosts, earlyWarnings } = neighbourhood;
  const comparison = useComparison();
  const proposal = useProposalOverlay(shownJob);
  const overlays = useMemo(
    () => [proposal, comparison.overlay, ...ghosts].filter((overlay) => overlay != null),
    [proposal, comparison.overlay, ghosts],
  );
  const changed = useMemo(() => new Set(trainsOf(changes, "after").map(({ id }) => id)), [changes]);
  const compared = useMemo(
    () => comparison.changes && new Set(trainsOf(comparison.changes, "after").map(({ id }) => id)),
    [comparison.changes],
  );

  function selectConflict(id: string) {
    go.setActiveConflict(id);
    view.set({ tab: conflicts.some((conflict) => conflict.id === id) ? "conflicts" : "early" });
  }

  return (
    <div className={classes.workspace}>
      <TopBar view={view} people={<WhoIsHere neighbourhood={neighbourhood} onShowTrain={go.showTrain} />} />
      <PastVersionNotice train={train} />
      <MergeNotices />
      <EditingNotices />
      <main className={classes.middle}>
        {line ? (
          <>
            <SidePanel side="left">
              <TrainList
                timetable={timetable}
                line={line}
                date={date}
                selected={selected}
                changed={changed}
                conflicts={conflicts}
                onSelect={go.showTrain}
              />
            </SidePanel>
            <div className={classes.graph}>
              <Graph
                ref={graph}
                timetable={timetable}
                line={line}
                date={date}
                conflicts={conflicts}
                earlyWarnings={earlyWarnings}
                selectedTrain={selected}
                activeConflict={go.activeConflict}
                changedTrains={compared ?? changed}
                overlays={overlays}
                neighbourSelections={neighbourhood.selections}
                readOnly={!canEdit}
                onSelectTrain={go.selectTrain}
                onSelectConflict={selectConflict}
                onShiftTrain={shift}
              />
            </div>
            <SidePanel side="right">
              {train ? (
                <TrainPanel key={train.id} train={train} />
              ) : (
                <Empty title={t("noTrain")} hint={t(canEdit ? "noTrainHint" : "noTrainHintReadOnly")}>
                  <Text size="xs" c="dimmed" mt="md" style={{ whiteSpace: "pre-line" }}>
                    {timetable.header.note}
                  </Text>
                </Empty>
              )}
            </SidePanel>
          </>
        ) : (
          <div className={classes.graph}>
            <Empty title={t("noStations")} hint={t("noStationsHint")} />
          </div>
        )}
      </main>
      <Panels view={view} go={go} neighbourhood={neighbourhood} shownJob={shownJob} onShowJob={setShownJob} />
    </div>
  );
}
