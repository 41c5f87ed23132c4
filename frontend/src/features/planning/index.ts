export { FoundPath } from "./FoundPath";
export { useProposalOverlays } from "./overlays";
export { OverlayKey } from "./OverlayKey";
export { PlannersPanel } from "./PlannersPanel";
export { useWaitingRequests } from "./proposals";
export { PlanDialog } from "./setup/PlanDialog";
export { findPath, openPlanDialog } from "./store";
export { type Job, useJobs } from "./queries";
export type { ShowTrain } from "./results/Review";
