/** What can be done to trains on the graph, whether by pointer or by key. */
import { withFields } from "@/timetable/changes";
import type { Train } from "@/timetable/model";
import { type Reach, retimed, type TimeField, timeLimits, timeOf } from "@/timetable/retiming";
import type { Timetable } from "@/timetable/timetable";
import { clamp } from "../view/viewport";

export type Edit = Shift | CallEdit;

/** Holds no moved copies of the trains: there may be hundreds, and a new shift comes every frame. */
export interface Shift {
  kind: "shift";
  trains: readonly Train[];
  seconds: number;
}

export interface CallEdit {
  kind: TimeField | "track";
  trains: readonly [Train];
  call: number;
  after: Train;
}

/** One time of one train. */
export interface Grip {
  train: string;
  call: number;
  field: TimeField;
}

export function changesNothing(edit: Edit): boolean {
  return edit.kind === "shift" ? edit.seconds === 0 : edit.after === edit.trains[0];
}

/** Stops short where time would run backwards. */
export function timeEdit(
  timetable: Timetable,
  train: Train,
  grip: Grip,
  time: number,
  reach: Reach,
): CallEdit {
  const { call, field } = grip;
  const allowed = clamp(time, ...timeLimits(train, call, field, reach));
  return {
    kind: field,
    trains: [train],
    call,
    after: retimed(timetable, train, call, field, allowed, reach),
  };
}

export function trackEdit(train: Train, call: number, track: string | null): CallEdit {
  const before = train.calls[call]!;
  const calls = train.calls.with(call, withFields(before, { track }));
  return {
    kind: "track",
    trains: [train],
    call,
    after: (before.track ?? null) === track ? train : { ...train, calls },
  };
}

/** The nearest of the `magnets` if one is within `pull`, or else the nearest multiple of `step`. */
export function snapped(value: number, step: number, magnets: readonly number[], pull: number): number {
  const away = (magnet: number) => Math.abs(magnet - value);
  const [nearest] = magnets.filter((magnet) => away(magnet) <= pull).sort((a, b) => away(a) - away(b));
  return nearest ?? Math.round(value / step) * step + 0;
}

/** The next multiple of `step` after a time, or with `direction` -1 the one before it. */
export function nudged(train: Train, { call, field }: Grip, step: number, direction: number): number {
  const steps = timeOf(train.calls[call]!, field) / step;
  return (direction > 0 ? Math.floor(steps) + 1 : Math.ceil(steps) - 1) * step;
}

/** A train starts with a departure and ends with an arrival, unless it is timed beyond them. */
export function fieldsAt(train: Train, index: number): TimeField[] {
  const { arrival, departure } = train.calls[index]!;
  const stands = arrival != null && departure != null && arrival !== departure;
  if (index === 0 && !stands) return ["departure"];
  return index === train.calls.length - 1 && !stands ? ["arrival"] : ["arrival", "departure"];
}
