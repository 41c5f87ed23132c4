import type { Ref } from "react";
import type { Conflict, Line, Train } from "@/timetable/model";
import type { Timetable } from "@/timetable/timetable";

export interface GraphProps {
  timetable: Timetable;
  line: Line;
  /** The ISO date shown, or null for all dates folded into one day. */
  date: string | null;
  /** Already filtered for the date. Those off this line are skipped. */
  conflicts: readonly Conflict[];
  /** Would-be conflicts with a neighbour's uncommitted path. */
  earlyWarnings?: readonly Conflict[];
  selectedTrain: string | null;
  activeConflict?: string | null;
  /** Trains with uncommitted edits. */
  changedTrains?: ReadonlySet<string>;
  overlays?: readonly Overlay[];
  neighbourSelections?: readonly NeighbourSelection[];
  /** Draws the timetable's own trains faintly, so that overlays stand out. */
  faded?: boolean;
  readOnly?: boolean;
  onSelectTrain(id: string | null): void;
  onSelectConflict?(id: string): void;
  /** Called once, when a drag ends. */
  onShiftTrain?(id: string, seconds: number): void;
  ref?: Ref<GraphHandle>;
}

/** Trains drawn with the timetable but not editable. They may name stations or calendars that it lacks. */
export interface Overlay {
  id: string;
  trains: readonly Train[];
  colour: string;
  style: "solid" | "dashed" | "dotted";
  label?: string;
}

export interface NeighbourSelection {
  train: string;
  name: string;
  colour: string;
}

export interface GraphHandle {
  /** Several are framed together: the versions of one train, say. */
  showTrain(...trains: Train[]): void;
  showConflict(conflict: Conflict): void;
  showAll(): void;
}
