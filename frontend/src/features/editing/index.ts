export { ChangesPanel } from "./ChangesPanel";
export { type Command, command } from "./command";
export { CommitButton } from "./CommitButton";
export { EditingNotices } from "./EditingNotices";
export { EditorProvider } from "./EditorProvider";
export { useDraft, useDraftQuery, useEditor, useSocketMessages } from "./editor";
export { SyncStatus } from "./SyncStatus";
export { UndoButtons } from "./UndoButtons";
