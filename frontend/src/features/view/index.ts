export { CategoryFilter } from "./CategoryFilter";
export { useTrainsInView } from "./trainsInView";
export { type Mode, MODES, showsTrains, useView, useViewInAddress, type View, ViewContext } from "./view";
