export { MergeNotices } from "./MergeNotices";
export { RevertDialog } from "./RevertDialog";
