export { ChangesPanel } from "./ChangesPanel";
export { type Command, command } from "./command";
export { CommitButton } from "./CommitButton";
export { EditingNotices } from "./EditingNotices";
export { Arriving, EditorProvider, ReadOnly } from "./EditorProvider";
export {
  useDraft,
  useDraftQuery,
  useEditor,
  useInheritance,
  useIsSaved,
  useLoaded,
  useSocketMessages,
} from "./editor";
export { comesInParts, needOf } from "./loading";
export { useBranchOff, useMyDifferences, useRestoreTrain } from "./queries";
export { SyncStatus } from "./SyncStatus";
export { UndoButtons } from "./UndoButtons";
export { useOpenVersion } from "./versions";
export type { Draft } from "./workingCopy";
