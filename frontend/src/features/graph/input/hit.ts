/** What lies under the pointer. */
import { radiusOf } from "../paint/marks";
import type { Row } from "../scene/axis";
import type { Closure } from "../scene/closures";
import type { Visit } from "../scene/threads";
import type { Cluster } from "../view/clusters";
import { closureRect, type Frame } from "../view/frame";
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
    const row = nearest(scene.axis.rows, ({ position }) => Math.abs(projection.y(position) - y), 10);
    return row ? { kind: "station", row } : null;
  }
  if (!contains(projection.plot, x, y)) return null;
  const cluster = frame.clusters.findLast((one) => Math.hypot(one.x - x, one.y - y) <= radiusOf(one) + 2);
  if (cluster) return { kind: "mark", cluster };
  const train = trainAt(frame, point);
  if (train) return train;
  const closure = scene.closures.findLast((one) => contains(closureRect(one, projection), x, y));
  return closure ? { kind: "closure", closure } : null;
}

export function trainAt({ traces, scene }: Frame, point: Point): TrainHit | null {
  const handicap = ({ journey: { overlay, train } }: Trace) =>
    overlay ? (scene.faded ? -1 : 1) : train.id === scene.selectedTrain ? -FAVOUR : 0;
  const trace = nearest(traces, (one) => distanceTo(one, point, REACH) + handicap(one), Infinity);
  if (!trace) return null;
  const away = (_: Visit, i: number) => {
    const dx = Math.max(trace.xs[2 * i]! - point.x, point.x - trace.xs[2 * i + 1]!, 0);
    return Math.hypot(dx, trace.ys[2 * i]! - point.y);
  };
  return { kind: "train", trace, visit: nearest(trace.visits, away, Infinity)! };
}

function nearest<T>(
  items: readonly T[],
  distance: (item: T, i: number) => number,
  within: number,
): T | undefined {
  let best: T | undefined;
  items.forEach((item, i) => {
    const away = distance(item, i);
    if (away < within) [best, within] = [item, away];
  });
  return best;
}
