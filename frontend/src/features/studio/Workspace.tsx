import { Text } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { useMemo, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { ConflictsPanel, useConflicts } from "@/features/conflicts";
import { ChangesPanel, EditingNotices, useDraft, useEditor } from "@/features/editing";
import { Graph, type GraphHandle } from "@/features/graph";
import { HistoryPanel } from "@/features/history";
import { PlannersPanel, useProposalOverlay, useWaitingRequests } from "@/features/planning";
import { deleteTrain, shiftTrain, TrainList, TrainPanel } from "@/features/trains";
import { trainsOf } from "@/timetable/changes";
import type { Conflict } from "@/timetable/model";
import { Empty } from "@/ui/states";
import { BottomPanel, type Tab } from "./BottomPanel";
import { useNavigation } from "./navigation";
import { SidePanel } from "./SidePanel";
import { TopBar } from "./TopBar";
import { useView } from "./view";
import classes from "./Workspace.module.css";

const NO_CONFLICTS: Conflict[] = [];

/** The main screen: the graph, with the panels around it. */
export function Workspace() {
  const { t } = useTranslation("studio");
  const { workingCopy, canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const changes = useDraft((draft) => draft.changes);
  const view = useView();
  const { line, date, train } = view;
  const graph = useRef<GraphHandle>(null);
  const [tab, setTab] = useState<string | null>("conflicts");
  const [shownJob, setShownJob] = useState<number | null>(null);

  const everyDate = useConflicts(line?.id ?? "", null).data;
  const conflicts = useConflicts(line?.id ?? "", date).data?.conflicts ?? NO_CONFLICTS;
  const go = useNavigation(graph, timetable, view, conflicts);
  const changed = useMemo(() => new Set(trainsOf(changes, "after").map(({ id }) => id)), [changes]);
  const proposal = useProposalOverlay(shownJob);
  const overlays = useMemo(() => (proposal ? [proposal] : []), [proposal]);

  function shift(id: string | undefined, seconds: number) {
    const moved = timetable.trains.get(id ?? "");
    if (canEdit && moved) workingCopy.run(shiftTrain(moved, seconds));
  }

  const inDialog = () => document.querySelector("[role=dialog]") !== null;
  useHotkeys([
    ["alt+ArrowLeft", () => inDialog() || shift(train?.id, -60)],
    ["alt+ArrowRight", () => inDialog() || shift(train?.id, 60)],
    ["Delete", () => !inDialog() && canEdit && train && workingCopy.run(deleteTrain(timetable, train))],
  ]);

  const tabs: Tab[] = [
    {
      id: "conflicts",
      label: t("tabs.conflicts"),
      count: everyDate && everyDate.error_count + everyDate.warning_count,
      colour: everyDate?.error_count ? "red.8" : "yellow.4",
      content: <ConflictsPanel line={line?.id ?? ""} active={go.activeConflict} onShow={go.showConflict} />,
    },
    {
      id: "changes",
      label: t("tabs.changes"),
      count: changes.length,
      content: <ChangesPanel onShowTrain={go.showTrain} />,
    },
    {
      id: "planners",
      label: t("tabs.planners"),
      count: useWaitingRequests().length,
      content: <PlannersPanel shownJob={shownJob} onShowJob={setShownJob} />,
    },
    { id: "history", label: t("tabs.history"), content: <HistoryPanel onShowTrain={go.showTrain} /> },
  ];

  return (
    <div className={classes.workspace}>
      <TopBar view={view} />
      <EditingNotices />
      <main className={classes.middle}>
        {line ? (
          <>
            <SidePanel side="left">
              <TrainList
                timetable={timetable}
                line={line}
                date={date}
                selected={train?.id ?? null}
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
                selectedTrain={train?.id ?? null}
                activeConflict={go.activeConflict}
                changedTrains={changed}
                overlays={overlays}
                readOnly={!canEdit}
                onSelectTrain={go.selectTrain}
                onSelectConflict={(id) => {
                  go.setActiveConflict(id);
                  setTab("conflicts");
                }}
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
      <BottomPanel tabs={tabs} open={tab} onOpen={setTab} />
    </div>
  );
}
