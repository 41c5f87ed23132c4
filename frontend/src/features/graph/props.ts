import type { Ref } from "react";
import type { Conflict, Line, Possession, Train, Slack } from "@/timetable/model";
import type { Timetable } from "@/timetable/timetable";
import type { Edit } from "./edit/edits";
import type { Findings } from "./scene/marks";
import type { Settings } from "./settings";

/** Its conflicts are already filtered for the date. Those off this line are skipped. */
export interface GraphProps extends Findings {
  timetable: Timetable;
  line: Line;
  /** The ISO date shown, or null for all dates folded into one day. */
  date: string | null;
  /** Would-be conflicts with a neighbour's uncommitted path. */
  earlyWarnings?: readonly Conflict[];
  /** The one in hand. */
  selectedTrain: string | null;
  /** All that are selected, if there can be several. */
  selection?: readonly Train[];
  /** Of the selected train. */
  slack?: Slack;
  /** Ids of the categories that are filtered out. */
  hidden?: ReadonlySet<string>;
  activeConflict?: string | null;
  selectedPossession?: string | null;
  /** Trains with uncommitted edits. */
  changedTrains?: ReadonlySet<string>;
  overlays?: readonly Overlay[];
  neighbourSelections?: readonly NeighbourSelection[];
  tints?: Tints;
  pins?: readonly Pin[];
  /** While it is given, a click picks a place instead of selecting. */
  onPick?(place: Place, train: string | null): void;
  onSelectPin?(id: number): void;
  /** Draws the timetable's own trains faintly, so that overlays stand out. */
  faded?: boolean;
  /** For the main screen's graph, which has controls and keys and keeps its view in the address bar. */
  settings?: Settings;
  editing?: Editing;
  readOnly?: boolean;
  onSelectTrain(id: string | null): void;
  onSelectTrains?(ids: readonly string[]): void;
  onSelectPossession?(id: string | null): void;
  onSelectConflict?(id: string): void;
  ref?: Ref<GraphHandle>;
}

export interface Editing {
  /** Why a train cannot be changed, if so. */
  lockOf(train: Train): string | undefined;
  /** The conflicts that the edited trains would have. */
  check(edit: Edit, signal: AbortSignal): Promise<Findings>;
  /** The graph's `conflicts` do not know of the last edit yet. */
  checking: boolean;
  /** Called once, when a drag ends. Says whether the edit was made. */
  run(edit: Edit): boolean;
  /** `time` counts from the midnight that starts the date shown. */
  newTrain(at: { station: string; time: number }): void;
  /** A frame was drawn between two stations, or along one. Its times count as in `newTrain`. */
  newPossession(at: { from: string; to: string; start: number; end: number }): void;
  retimePossession(possession: Possession, times: Pick<Possession, "start" | "end">): void;
}

/** Trains drawn with the timetable but not editable. They may name stations or calendars that it lacks. */
export interface Overlay {
  id: string;
  trains: readonly Train[];
  colour: string;
  style: "solid" | "dashed" | "dotted" | "chain" | "long";
  label?: string;
  /** Behind the rest, and without numbers. */
  faint?: boolean;
  /** On which service dates it shows; by default, those of the train's calendar. */
  showsOn?(train: Train, date: string): boolean;
}

/** Colours the timetable's trains by a figure instead of by category. */
export interface Tints {
  /** Of the stand at a call, or of the run that starts there. */
  of(train: Train, call: number, part: "stand" | "run"): { colour: string; width: number } | undefined;
  /** For the tip. */
  notes(train: Train, call: number): string[];
}

/** `time` counts from the midnight that starts the date shown. */
export interface Place {
  station: string;
  time: number;
}

/** A labelled place, such as that of a comment. */
export interface Pin extends Place {
  id: number;
  label: string;
  active: boolean;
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
  showPossession(possession: Possession): void;
  showPlace(place: Place): void;
  showAll(): void;
}
