/** What a pressed pointer does once it moves. A new editing tool is a new `Drag`. */
import type { Train } from "@/timetable/model";
import type { Visit } from "../scene/threads";
import type { Stage } from "../stage";
import type { Frame } from "../view/frame";
import { runsDown } from "../view/traces";
import type { Point } from "../view/viewport";
import type { TrainHit } from "./hit";

export interface Drag {
  cursor: string;
  move(to: Point): void;
  finish?(): void;
  cancel?(): void;
}

/** A train on its way to a new time. */
export interface Shift {
  train: Train;
  /** Where it was picked up. */
  visit: Visit;
  seconds: number;
  /** Whether it runs down the sheet. */
  falling: boolean;
}

export function panDrag(stage: Stage, from: Point): Drag {
  return {
    cursor: "grabbing",
    move(to) {
      stage.jump((projection) => projection.panned(to.x - from.x, to.y - from.y));
      from = to;
    },
  };
}

/** In a crowd there is no background to pan by, so only the selected train can be picked up there. */
export function canPickUp({ packed, scene }: Frame, { trace: { journey } }: TrainHit): boolean {
  return !journey.overlay && (!packed || journey.train.id === scene.selectedTrain);
}

export function shiftDrag(stage: Stage, { trace, visit }: TrainHit, from: Point): Drag {
  const { train } = trace.journey;
  // Kept as a time, so that zooming or panning in mid-drag leaves the train under the pointer.
  const grabbed = stage.projection.time(from.x);
  const falling = runsDown(trace);
  let seconds = 0;
  return {
    cursor: "ew-resize",
    move(to) {
      seconds = Math.round((stage.projection.time(to.x) - grabbed) / 60) * 60;
      stage.preview({ train, visit, seconds, falling });
    },
    finish() {
      stage.preview(null);
      if (stage.frame?.scene.selectedTrain !== train.id) stage.actions.selectTrain(train.id);
      if (seconds !== 0) stage.actions.shiftTrain?.(train.id, seconds);
    },
    cancel: () => stage.preview(null),
  };
}
