export { PrintButton } from "./PrintButton";
