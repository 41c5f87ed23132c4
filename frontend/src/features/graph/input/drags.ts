/** What a pressed pointer does once it moves. A new editing tool is a new `Drag`. */
import { type Reach, timeOf } from "@/timetable/retiming";
import { withCoupled } from "@/timetable/links";
import { snapped, timeEdit, trackEdit } from "../edit/edits";
import type { Move } from "../edit/hand";
import type { Stage } from "../stage";
import type { Handle } from "../view/handles";
import { crosses, runsDown } from "../view/traces";
import type { Point } from "../view/viewport";
import { shiftTip, timeTip, trackTip } from "./editTips";
import type { TrainHit } from "./hit";

export type Keys = Pick<MouseEvent, "altKey" | "ctrlKey" | "metaKey" | "shiftKey">;

export interface Drag {
  cursor: string;
  move(to: Point, keys: Keys): void;
  finish?(): void;
  cancel?(): void;
}

/** From how many pixels away the old time and the edges of the free room draw a drag to themselves. */
const PULL = 4;

export function panDrag(stage: Stage, from: Point): Drag {
  return {
    cursor: "grabbing",
    move(to) {
      stage.jump((projection) => projection.panned(to.x - from.x, to.y - from.y));
      from = to;
    },
  };
}

/** Selects the trains that pass through a frame; if `adding`, besides those that are selected. */
export function lassoDrag(stage: Stage, from: Point, adding: boolean): Drag {
  const { hand } = stage;
  return {
    cursor: "crosshair",
    move({ x, y }) {
      const [left, top] = [Math.min(from.x, x), Math.min(from.y, y)];
      hand.lasso = { left, top, width: Math.abs(x - from.x), height: Math.abs(y - from.y) };
    },
    finish() {
      const { traces, scene } = stage.frame!;
      const caught = traces.filter((trace) => !trace.journey.overlay && crosses(trace, hand.lasso!));
      const ids = new Set([
        ...(adding ? scene.selected : []),
        ...caught.map(({ journey }) => journey.train.id),
      ]);
      hand.cancel();
      stage.props.onSelectTrains?.([...ids]);
      stage.tools.setState({ framing: false });
    },
    cancel: () => hand.cancel(),
  };
}

/** `make` gets the seconds that the pointer has moved, and how many of them are within the pull of a magnet. */
function editDrag(
  stage: Stage,
  { trace }: TrainHit | Handle,
  from: Point,
  cursor: string,
  make: (pointer: { to: Point; seconds: number; pull: number; keys: Keys }) => Move,
): Drag {
  // Kept as a time, so that zooming or panning in mid-drag leaves the train under the pointer.
  const grabbed = stage.projection.time(from.x);
  const above = runsDown(trace);
  return {
    cursor,
    move(to, keys) {
      const { projection, editing, hand } = stage;
      const { edit, tip } = make({
        to,
        keys,
        seconds: projection.time(to.x) - grabbed,
        pull: PULL / projection.perSecond,
      });
      if (editing) hand.carry({ edit, tip: { ...tip, above } }, editing);
    },
    finish() {
      const { id } = trace.journey.train;
      stage.hand.drop(stage.editing);
      if (!stage.scene?.selected.has(id)) stage.props.onSelectTrain(id);
    },
    cancel: () => stage.hand.cancel(),
  };
}

/** Moves a train, or the whole selection if the train is part of it. */
export function shiftDrag(stage: Stage, hit: TrainHit, from: Point): Drag {
  const { train } = hit.trace.journey;
  const { selected, timetable } = stage.scene!;
  const trains = withCoupled(timetable, selected.has(train.id) ? selected : [train.id]);
  return editDrag(stage, hit, from, "ew-resize", ({ seconds, pull }) => {
    const { room, selectedTrain } = stage.scene!;
    const edges = (train.id === selectedTrain && room?.edges.filter(({ conflict }) => conflict)) || [];
    const { step } = stage.settings!;
    const by = snapped(
      seconds,
      step,
      edges.map((edge) => edge.seconds),
      pull,
    );
    const edit = { kind: "shift", trains, seconds: by } as const;
    const atEdge = by !== 0 && edges.some((edge) => edge.seconds === by);
    return { edit, tip: shiftTip(edit, hit.visit, atEdge) };
  });
}

function reachOf({ altKey, ctrlKey, metaKey, shiftKey }: Keys): Reach | undefined {
  return altKey ? "alone" : shiftKey ? "later" : ctrlKey || metaKey ? "earlier" : undefined;
}

export function timeDrag(stage: Stage, handle: Handle, from: Point): Drag {
  const { trace, visit, field } = handle;
  const { train } = trace.journey;
  const grip = (stage.hand.grip = { train: train.id, call: visit.call, field });
  const old = timeOf(train.calls[visit.call]!, field);
  return editDrag(stage, handle, from, "col-resize", ({ seconds, pull, keys }) => {
    const { step, reach: chosen } = stage.settings!;
    const reach = reachOf(keys) ?? chosen;
    const time = snapped(old + seconds, step, [old], Math.min(pull, step / 2));
    const edit = timeEdit(stage.scene!.timetable, train, grip, time, reach);
    return { edit, tip: timeTip(edit, field, visit.row, reach) };
  });
}

export function trackDrag(stage: Stage, hit: TrainHit | Handle, from: Point): Drag {
  const { row, call } = hit.visit;
  return editDrag(stage, hit, from, "ns-resize", ({ to }) => {
    const edit = trackEdit(
      hit.trace.journey.train,
      call,
      row.lanes[stage.projection.laneAt(row, to.y)] ?? null,
    );
    return { edit, tip: trackTip(edit, row) };
  });
}
