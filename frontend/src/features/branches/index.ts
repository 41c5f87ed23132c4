export { BranchMenu } from "./BranchMenu";
export { NewBranchDialog } from "./NewBranchDialog";
export { useChangeBranch, useStandings } from "./queries";
