import { useTranslation } from "react-i18next";
import { ComparePanel, useComparison } from "@/features/compare";
import { ConflictsPanel, useConflicts } from "@/features/conflicts";
import { ChangesPanel, useDraft, useEditor } from "@/features/editing";
import { HistoryPanel } from "@/features/history";
import { EarlyWarningsPanel, type Neighbourhood } from "@/features/neighbours";
import { OverlayKey, PlannersPanel, useWaitingRequests } from "@/features/planning";
import { PossessionsPanel } from "@/features/possessions";
import { RepairPanel } from "@/features/repair";
import { PROBLEM_COLOURS } from "@/timetable/colours";
import { useShortcuts } from "@/ui/shortcuts";
import { BottomPanel, type Tab } from "./BottomPanel";
import type { Navigation } from "./navigation";
import type { View } from "@/features/view";

const FOLDED = "none";

interface Props {
  view: View;
  go: Navigation;
  neighbourhood: Neighbourhood;
}

/** What the bottom panel holds. */
export function Panels({ view, go, neighbourhood }: Props) {
  const { t } = useTranslation("studio");
  const { commit } = useEditor();
  const line = view.line?.id ?? "";
  const conflicts = useConflicts(line, null).data;
  const changeCount = useDraft((draft) => draft.changes.length);
  const waitingCount = useWaitingRequests().length;
  const compared = useComparison().changes?.length;

  function stepThroughConflicts(step: 1 | -1) {
    const all = conflicts?.conflicts ?? [];
    const at = all.findIndex(({ id }) => id === go.activeConflict);
    const next = all.at((step < 0 ? Math.max(at, 0) - 1 : at + 1) % all.length);
    if (!next) return;
    view.set({ tab: "conflicts" });
    go.showConflict(next);
  }
  useShortcuts(t("keys.views"), [
    { keys: ["C"], label: t("keys.nextConflict"), run: () => stepThroughConflicts(1) },
    { keys: ["shift+C"], label: t("keys.previousConflict"), run: () => stepThroughConflicts(-1) },
  ]);

  const ofWorkingCopy: Tab[] = [
    {
      id: "early",
      label: t("tabs.early"),
      count: neighbourhood.warningCount,
      colour: PROBLEM_COLOURS.early,
      content: (
        <EarlyWarningsPanel
          working={neighbourhood.working}
          sharing={neighbourhood.sharing}
          active={go.activeConflict}
          onShow={go.showConflict}
        />
      ),
    },
    {
      id: "changes",
      label: t("tabs.changes"),
      count: changeCount,
      content: <ChangesPanel onShowTrain={go.showTrain} />,
    },
    {
      id: "planners",
      label: t("tabs.planners"),
      count: waitingCount,
      tall: true,
      content: <PlannersPanel onShowTrain={go.showTrain} />,
    },
    {
      id: "possessions",
      label: t("tabs.possessions"),
      tall: true,
      content: <PossessionsPanel onShow={go.showPossession} onShowTrain={go.showTrain} />,
    },
    {
      id: "repair",
      label: t("tabs.repair"),
      tall: true,
      content: <RepairPanel onShowTrain={go.showTrain} />,
    },
  ];
  const tabs: Tab[] = [
    {
      id: "conflicts",
      label: t("tabs.conflicts"),
      count: conflicts && conflicts.error_count + conflicts.warning_count,
      colour: conflicts?.error_count ? "red.8" : "yellow.4",
      content: <ConflictsPanel line={line} active={go.activeConflict} onShow={go.showConflict} />,
    },
    ...(commit ? [] : ofWorkingCopy),
    {
      id: "history",
      label: t("tabs.history"),
      tall: true,
      content: <HistoryPanel onShowTrain={go.showTrain} />,
    },
    {
      id: "compare",
      label: t("tabs.compare"),
      tall: true,
      count: compared,
      content: <ComparePanel onShowTrain={go.showTrain} />,
    },
  ];
  const open = view.tab === FOLDED ? null : (tabs.find(({ id }) => id === view.tab) ?? tabs[0]!);
  return (
    <BottomPanel
      aside={view.mode === "graph" && <OverlayKey />}
      tabs={tabs}
      open={open?.id ?? null}
      onOpen={(tab) => view.set({ tab: tab ?? FOLDED })}
    />
  );
}
