export { HistoryPanel } from "./HistoryPanel";
export { PastVersionNotice } from "./PastVersionNotice";
export { useCallAuthors } from "./queries";
