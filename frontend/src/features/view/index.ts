export { CategoryFilter } from "./CategoryFilter";
export { useTrainsInView } from "./trainsInView";
export { type Mode, MODES, useView, useViewInAddress, type View, ViewContext } from "./view";
