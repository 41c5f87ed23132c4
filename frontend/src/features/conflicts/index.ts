export { ConflictsPanel } from "./ConflictsPanel";
export { type Slack, useConflicts, usePreview, useSlack } from "./queries";
export { UncheckedRules } from "./UncheckedRules";
