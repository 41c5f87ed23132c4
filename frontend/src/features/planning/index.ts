export { collectProposal } from "./collecting";
export { FoundPath } from "./FoundPath";
export { useProposalOverlays } from "./overlays";
export { OverlayKey } from "./OverlayKey";
export { PlannersPanel } from "./PlannersPanel";
export { useWaitingRequests } from "./proposals";
export { PlanDialog } from "./setup/PlanDialog";
export {
  isActive,
  isSlowToStart,
  type Job,
  type Proposal,
  proposalQuery,
  type Run,
  startJob,
  useDeleteJob,
  useJobMutation,
  useJobs,
  useJobsOf,
  usePlanners,
  useStopJob,
} from "./queries";
export { Failure } from "./results/Failure";
export { OptionField } from "./setup/OptionField";
export { fieldsOf, readOptions } from "./setup/options";
export { RunOptions } from "./setup/RunOptions";
export type { ShowTrain } from "./results/Review";
