export { LineUpButton } from "./LineUpButton";
export { RepairButton } from "./RepairButton";
export { RepairReport } from "./RepairReport";
export { SuggestTimes } from "./SuggestTimes";
