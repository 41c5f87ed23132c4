export { ClashDialog, type Resolutions } from "./ClashDialog";
