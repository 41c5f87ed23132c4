export { Graph } from "./Graph";
export type { GraphHandle, GraphProps, NeighbourSelection, Overlay } from "./props";
