import { Button, Text } from "@mantine/core";
import { Suspense, useMemo, useRef } from "react";
import { useTranslation } from "react-i18next";
import { AnalysisView, BrokenRotationsNotice } from "@/features/analysis";
import { useConflicts } from "@/features/conflicts";
import { Arriving, EditingNotices, useDraft, useEditor, useInheritance } from "@/features/editing";
import type { GraphHandle } from "@/features/graph";
import { GridView } from "@/features/grid";
import { PastVersionNotice } from "@/features/history";
import { MergeNotices } from "@/features/merging";
import { useNeighbourhood, WhoIsHere } from "@/features/neighbours";
import { NetworkView } from "@/features/network";
import { FoundPath, PlanDialog } from "@/features/planning";
import { PossessionDialog } from "@/features/possessions";
import { ReviewNotice } from "@/features/reviews";
import { TracksView } from "@/features/tracks";
import { TrainList, TrainPanel, useTrainKeys } from "@/features/trains";
import { OwnTrains, VariantNotices } from "@/features/variants";
import { showsTrains, useView, useViewInAddress, ViewContext } from "@/features/view";
import { trainsOf } from "@/timetable/changes";
import type { Conflict } from "@/timetable/model";
import { Empty, Loading } from "@/ui/states";
import { GraphView } from "./GraphView";
import { useNavigation } from "./navigation";
import { Panels } from "./Panels";
import { SidePanel } from "./SidePanel";
import { ToolBar } from "./ToolBar";
import { TopBar } from "./TopBar";
import classes from "./Workspace.module.css";

const NO_CONFLICTS: Conflict[] = [];

export function Workspace() {
  const view = useViewInAddress();
  if (!view) return <Arriving />;
  return (
    <ViewContext value={view}>
      <Screen />
    </ViewContext>
  );
}

/** The main screen: the graph or another view, with the panels around it. */
function Screen() {
  const { t } = useTranslation("studio");
  const { canEdit, project, branch, commit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const changes = useDraft((draft) => draft.changes);
  const view = useView();
  const inheritance = useInheritance();
  const { mode, line, date, train } = view;
  const selected = train?.id ?? null;
  const graph = useRef<GraphHandle>(null);

  const conflicts = useConflicts(line?.id ?? "", date).data?.conflicts ?? NO_CONFLICTS;
  const go = useNavigation(graph, timetable, view, conflicts);
  useTrainKeys();
  const neighbourhood = useNeighbourhood(line, selected);
  const changed = useMemo(() => new Set(trainsOf(changes, "after").map(({ id }) => id)), [changes]);
  const withTrains = line && showsTrains(mode);

  return (
    <div className={classes.workspace}>
      <TopBar view={view} people={<WhoIsHere neighbourhood={neighbourhood} onShowTrain={go.showTrain} />} />
      <PastVersionNotice train={train} />
      <VariantNotices />
      {!commit && <ReviewNotice project={project} branch={branch} />}
      <MergeNotices />
      <EditingNotices />
      <BrokenRotationsNotice />
      {canEdit && <FoundPath onShowTrain={go.showTrain} />}
      <main className={classes.middle}>
        <div className={classes.centre}>
          <ToolBar onShowTrain={go.showTrain} />
          <div className={classes.middle}>
            {withTrains && (
              <SidePanel side="left">
                <TrainList changed={changed} conflicts={conflicts} onSelect={go.showTrain} />
              </SidePanel>
            )}
            <div className={classes.view}>
              {!view.isLoaded && (
                <div className={classes.arriving}>
                  <Arriving />
                </div>
              )}
              {mode === "network" && view.isLoaded && <NetworkView />}
              {!line && mode !== "network" && (
                <Empty title={t("noStations")} hint={canEdit ? t("noStationsHint") : undefined}>
                  {canEdit && (
                    <Button size="xs" onClick={() => view.set({ mode: "network" })}>
                      {t("drawNetwork")}
                    </Button>
                  )}
                </Empty>
              )}
              {line && mode === "analysis" && (
                <Suspense fallback={<Loading />}>
                  <AnalysisView />
                </Suspense>
              )}
              {line && mode === "grid" && <GridView line={line} conflicts={conflicts} />}
              {line && mode === "tracks" && <TracksView line={line} conflicts={conflicts} />}
              {line && mode === "graph" && (
                <GraphView ref={graph} {...{ line, conflicts, changed, neighbourhood, go }} />
              )}
            </div>
          </div>
        </div>
        {withTrains && (
          <SidePanel side="right">
            {train ? (
              <TrainPanel key={view.trainKey} train={train} onShowTrain={go.showTrain} />
            ) : inheritance ? (
              <OwnTrains inheritance={inheritance} onShowTrain={go.showTrain} />
            ) : (
              <Empty title={t("noTrain")} hint={t(canEdit ? "noTrainHint" : "noTrainHintReadOnly")}>
                <Text size="xs" c="dimmed" mt="md" style={{ whiteSpace: "pre-line" }}>
                  {timetable.header.note}
                </Text>
              </Empty>
            )}
          </SidePanel>
        )}
      </main>
      {mode !== "analysis" && <Panels view={view} go={go} neighbourhood={neighbourhood} />}
      {canEdit && <PlanDialog />}
      {canEdit && <PossessionDialog />}
    </div>
  );
}
