/** What lies under the pointer. */
import { radiusOf } from "../paint/marks";
import { blockerPoint } from "../paint/room";
import type { Row } from "../scene/axis";
import type { Closure } from "../scene/closures";
import type { Blocker } from "../scene/room";
import type { Visit } from "../scene/threads";
import type { Cluster } from "../view/clusters";
import { closureRect, type Frame } from "../view/frame";
import { centreOf, type Handle } from "../view/handles";
import { distanceTo, type Trace } from "../view/traces";
import { contains, type Point } from "../view/viewport";

export interface TrainHit {
  kind: "train";
  trace: Trace;
  /** The nearest. */
  visit: Visit;
}

export type Hit =
  | TrainHit
  | { kind: "handle"; handle: Handle }
  | { kind: "blocker"; blocker: Blocker }
  | { kind: "mark"; cluster: Cluster }
  | { kind: "closure"; closure: Closure }
  | { kind: "station"; row: Row };

const REACH = 6;
/** The selected train wins against one that is this much nearer, so it can be picked up in a crowd. */
const FAVOUR = 4;

export function hitAt(frame: Frame, point: Point): Hit | null {
  const { projection, scene } = frame;
  const { x, y } = point;
  if (x < projection.plot.left && y > projection.plot.top) {
    const row = rowNear(frame, y, 8, frame.named) ?? rowNear(frame, y, 10);
    return row ? { kind: "station", row } : null;
  }
  if (!contains(projection.plot, x, y)) return null;
  const cluster = frame.clusters.findLast((one) => Math.hypot(one.x - x, one.y - y) <= radiusOf(one) + 2);
  if (cluster) return { kind: "mark", cluster };
  const handle = handleAt(frame, point);
  if (handle) return { kind: "handle", handle };
  const blocker = nearest(
    scene.room?.blockers ?? [],
    (one) => distance(blockerPoint(one, projection), point),
    REACH,
  );
  if (blocker) return { kind: "blocker", blocker };
  const train = trainAt(frame, point);
  if (train) return train;
  const closure = scene.closures.findLast((one) => contains(closureRect(one, projection), x, y));
  return closure ? { kind: "closure", closure } : null;
}

export function rowNear(
  { scene, projection }: Frame,
  y: number,
  within: number,
  among: Iterable<Row> = scene.axis.rows,
): Row | undefined {
  return nearest(
    [...among],
    (row) => Math.max(projection.rim(row, -1) - y, y - projection.rim(row, 1)),
    within,
  );
}

export function handleAt({ handles }: Frame, point: Point): Handle | undefined {
  return nearest(handles, (handle) => distance(centreOf(handle), point), REACH + 1);
}

/** In a crowd there is no background to pan by, so only a selected train can be picked up there. */
export function canPickUp({ packed, scene }: Frame, { trace }: TrainHit): boolean {
  return !packed || scene.selected.has(trace.journey.train.id);
}

/** Whether the train is pointed at inside an open station. */
export function isOnTrack(
  { projection }: Frame,
  { visit: { row } }: TrainHit | Handle,
  { y }: Point,
): boolean {
  return projection.rim(row, -1) < y && y < projection.rim(row, 1);
}

export function trainAt({ traces, scene }: Frame, point: Point): TrainHit | null {
  const handicap = ({ journey: { overlay, train } }: Trace) =>
    overlay ? (overlay.faint ? FAVOUR : scene.faded ? -1 : 1) : scene.selected.has(train.id) ? -FAVOUR : 0;
  const trace = nearest(traces, (one) => distanceTo(one, point, REACH) + handicap(one), Infinity);
  if (!trace) return null;
  const away = (_: Visit, i: number) => {
    const dx = Math.max(trace.xs[2 * i]! - point.x, point.x - trace.xs[2 * i + 1]!, 0);
    return Math.hypot(dx, trace.ys[2 * i]! - point.y);
  };
  return { kind: "train", trace, visit: nearest(trace.visits, away, Infinity)! };
}

function distance(one: Point, other: Point): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

function nearest<T>(
  items: readonly T[],
  measure: (item: T, i: number) => number,
  within: number,
): T | undefined {
  let best: T | undefined;
  items.forEach((item, i) => {
    const away = measure(item, i);
    if (away < within) [best, within] = [item, away];
  });
  return best;
}
