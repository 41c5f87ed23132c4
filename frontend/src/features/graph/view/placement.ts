/** Finds room for text on a trace. */
import type { Space } from "./space";
import { visiblePart, type Trace } from "./traces";
import type { Point, Projection } from "./viewport";

export interface Slot extends Point {
  angle: number;
}

const MOST_TRIES = 14;
/** How far the line may stray from a label's baseline. */
const STRAIGHT = 2.5;

/** A share that is fixed for a train and differs between trains, which scatters the labels. */
function scatter(id: string): number {
  let hash = 7;
  for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 0x9e3779b1);
  return (hash >>> 0) / 2 ** 32;
}

/** Points on the running parts of a trace. They are tied to its calls, so labels hold still while panning. */
export function* anchors(trace: Trace, projection: Projection): Generator<Point & { segment: number }> {
  const { visits, journey } = trace;
  const sections = visits.length - 1;
  if (sections === 0) return;
  const first = journey.thread.runs[0]![0]!.call;
  const last = journey.thread.runs.at(-1)!.at(-1)!.call;
  const favourite = first + Math.floor((0.1 + 0.8 * scatter(journey.train.id)) * (last - first));
  const begin = Math.max(0, Math.min(sections - 1, favourite - visits[0]!.call));
  const stride = Math.ceil(sections / MOST_TRIES);
  for (let tried = 0; tried < sections; tried += stride) {
    const segment = 2 * ((begin + tried) % sections) + 1;
    const part = visiblePart(trace, segment, projection, 4);
    if (part) yield { x: part.x, y: part.y, segment };
  }
}

/** The direction of the line round an anchor, or null if it bends or ends within `length`. */
function direction({ xs, ys }: Trace, anchor: Point & { segment: number }, length: number): number | null {
  const far = (i: number) => (xs[i]! - anchor.x) ** 2 + (ys[i]! - anchor.y) ** 2 >= (length * 0.4) ** 2;
  let [low, high] = [anchor.segment, anchor.segment + 1];
  while (low > 0 && !far(low)) low--;
  while (high < xs.length - 1 && !far(high)) high++;
  if (!far(low) || !far(high)) return null;
  const angle = Math.atan2(ys[high]! - ys[low]!, xs[high]! - xs[low]!);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let i = low + 1; i < high; i++) {
    if (Math.abs((ys[i]! - anchor.y) * cos - (xs[i]! - anchor.x) * sin) > STRAIGHT) return null;
  }
  return angle;
}

/** A place along the line, `lift` pixels above it, with `air` kept free all round. */
export function slotAlong(
  trace: Trace,
  projection: Projection,
  space: Space,
  label: { width: number; height: number; lift: number; air: number },
): Slot | null {
  const { width, height, lift, air } = label;
  for (const anchor of anchors(trace, projection)) {
    const angle = direction(trace, anchor, width);
    if (angle === null) continue;
    const [x, y] = [anchor.x + Math.sin(angle) * lift, anchor.y - Math.cos(angle) * lift];
    if (!space.claim(x, y, width, height, angle)) continue;
    if (air > 0) space.reserve(x, y, width + 2 * air, height + 2 * air, angle);
    return { x, y, angle };
  }
  return null;
}

/** A place for a level tag that touches the line, on either side of it. */
export function slotBeside(
  trace: Trace,
  projection: Projection,
  space: Space,
  width: number,
  height: number,
): Point | null {
  const { xs, ys } = trace;
  for (const anchor of [...anchors(trace, projection), { x: xs[0]!, y: ys[0]!, segment: 0 }]) {
    const falling = ys[anchor.segment + 1]! >= ys[anchor.segment]! ? 1 : -1;
    for (const side of [1, -1]) {
      const x = anchor.x + side * (width / 2 + 1);
      const y = anchor.y - side * falling * (height / 2 + 1);
      if (space.claim(x, y, width, height)) return { x, y };
    }
  }
  return null;
}
