export { ImportPage } from "./ImportPage";
export { UploadDialog } from "./UploadDialog";
