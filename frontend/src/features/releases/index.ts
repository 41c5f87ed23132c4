export { sheetAddress } from "./queries";
export { Releases } from "./Releases";
