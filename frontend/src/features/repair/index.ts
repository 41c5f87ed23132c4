export { useRepairSettings } from "./settings";
export { LineUpButton } from "./LineUpButton";
export { datesInPlay, useRepairOverlay } from "./repairs";
export { RepairButton } from "./RepairButton";
export { RepairPanel } from "./RepairPanel";
export { RepairReport } from "./RepairReport";
export { SuggestTimes } from "./SuggestTimes";
