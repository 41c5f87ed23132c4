export { usePossessionEdits } from "./edits";
export { PossessionDialog } from "./PossessionDialog";
export { PossessionsPanel } from "./PossessionsPanel";
export { startPossession, useSelectedPossession } from "./selection";
