export { ConflictsPanel } from "./ConflictsPanel";
export { useConflicts } from "./queries";
