export { PlannersPanel } from "./PlannersPanel";
export { useProposalOverlay, useWaitingRequests } from "./proposals";
