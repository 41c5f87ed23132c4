/** Editing the selected train by keyboard: take one of its times, then move it. */
import type { Train } from "@/timetable/model";
import { timeOf } from "@/timetable/retiming";
import type { Row } from "../scene/axis";
import type { Scene } from "../scene/scene";
import { threadOf } from "../scene/threads";
import type { Stage } from "../stage";
import { changesNothing, type Edit, fieldsAt, type Grip, nudged, timeEdit, trackEdit } from "./edits";

/** A time of the selected train on this line. */
export interface Stop {
  train: Train;
  grip: Grip;
  row: Row;
}

/** From the top of the sheet down, for a train that keeps its direction. */
function stopsOf({ timetable, axis, selectedTrain }: Scene): Stop[] {
  const train = timetable.trains.get(selectedTrain ?? "");
  if (!train) return [];
  const visits = threadOf(axis, train)?.runs.flat() ?? [];
  const stops = visits.flatMap(({ call, row }) =>
    fieldsAt(train, call).map((field) => ({ train, row, grip: { train: train.id, call, field } })),
  );
  return (visits[1]?.row.index ?? Infinity) < (visits[0]?.row.index ?? 0) ? stops.reverse() : stops;
}

function isHeld({ hand }: Stage, { grip }: Stop): boolean {
  return grip.call === hand.grip?.call && grip.field === hand.grip.field;
}

export function stopInHand(stage: Stage): Stop | undefined {
  return stage.hand.grip && stage.scene
    ? stopsOf(stage.scene).find((stop) => isHeld(stage, stop))
    : undefined;
}

/** Takes the next time down the sheet, or with -1 up it; at first, the one at the end that it starts from. */
export function stepGrip(stage: Stage, direction: number): void {
  const stops = stage.scene ? stopsOf(stage.scene) : [];
  const at = stops.findIndex((stop) => isHeld(stage, stop));
  const stop = at < 0 ? stops.at(direction > 0 ? 0 : -1) : (stops[at + direction] ?? stops[at]);
  if (stop) stage.take(stop);
}

export function nudgeTime(stage: Stage, direction: number): void {
  editInHand(stage, ({ train, grip }, { timetable }) => {
    const { step, reach } = stage.settings!;
    return timeEdit(timetable, train, grip, nudged(train, grip, step, direction), reach);
  });
}

export function nudgeTrack(stage: Stage, direction: number): void {
  editInHand(stage, ({ train, grip: { call }, row }) => {
    const track = row.lanes[row.lanes.indexOf(train.calls[call]!.track ?? null) + direction];
    if (row.lanes.length > 0) stage.openStation(row, true);
    return track === undefined ? undefined : trackEdit(train, call, track);
  });
}

/** With no time in hand yet, the key only takes one: nothing changes that the user has not seen. */
function editInHand(stage: Stage, make: (stop: Stop, scene: Scene) => Edit | undefined): void {
  const stop = stopInHand(stage);
  if (!stop) return stepGrip(stage, 1);
  const edit = stage.editing && make(stop, stage.scene!);
  if (edit && !changesNothing(edit)) stage.editing?.run(edit);
  stage.take(stop);
}

/** In graph time, once for each journey that is drawn. */
export function timesOf({ journeys }: Scene, { train, grip }: Stop): number[] {
  const time = timeOf(train.calls[grip.call]!, grip.field);
  return journeys
    .filter((each) => each.train.id === train.id && !each.overlay)
    .map(({ offset }) => time + offset);
}
