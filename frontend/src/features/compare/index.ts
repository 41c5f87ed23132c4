export { ComparePanel } from "./ComparePanel";
export { EARLIER_LOOK, useComparison } from "./comparison";
