export { ConflictsPanel } from "./ConflictsPanel";
export { useConflicts, usePreview, useSlack } from "./queries";
export { UncheckedRules } from "./UncheckedRules";
