export { ApiPage } from "./ApiPage";
export { TargetsPage } from "./TargetsPage";
