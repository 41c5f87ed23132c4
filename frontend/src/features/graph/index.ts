export type { Edit } from "./edit/edits";
export { Graph } from "./Graph";
export type {
  Editing,
  GraphHandle,
  GraphProps,
  NeighbourSelection,
  Overlay,
  Pin,
  Place,
  Tints,
} from "./props";
export { useDayStart, useGraphSettings } from "./settings";
