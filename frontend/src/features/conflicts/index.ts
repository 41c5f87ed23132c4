export { ConflictRow } from "./ConflictRow";
export { ConflictsPanel } from "./ConflictsPanel";
export { useConflicts } from "./queries";
