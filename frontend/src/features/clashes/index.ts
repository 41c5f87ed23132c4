export { ClashDialog, type Resolutions } from "./ClashDialog";
export type { SideNames } from "./sides";
