/** Finds room for text on a trace. */
import type { Space } from "./space";
import { visiblePart, type Trace } from "./traces";
import type { Point, Projection } from "./viewport";

export interface Slot extends Point {
  angle: number;
}

interface Anchor extends Point {
  segment: number;
}

export const MOST_TRIES = 12;
/** In pixels: such a section has room for a label either side of its middle. */
const LONG_SECTION = 80;
/** How far the line may stray from a label's baseline. */
const STRAIGHT = 2.5;

/** A number that is fixed for one call of one train and otherwise looks random, which scatters the labels. */
function lot(seed: number, call: number): number {
  const mixed = Math.imul(seed ^ call, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}

/** Points on the running parts of a trace, in an order tied to its calls, so labels hold still while panning. */
function* anchors(trace: Trace, projection: Projection, tries: number): Generator<Anchor> {
  const { visits, journey, xs, ys } = trace;
  const { id } = journey.train;
  let seed = 0;
  for (let i = 0; i < id.length; i++) seed = lot(seed, id.charCodeAt(i));
  for (let drawn = -1; tries > 0; tries--) {
    // The section with the least lot that has not been drawn yet.
    let section = -1;
    let least = Infinity;
    for (let i = 0; i < visits.length - 1; i++) {
      if (visits[i]!.call === visits[i + 1]!.call) continue;
      const own = lot(seed, visits[i]!.call);
      if (own <= drawn || own >= least) continue;
      section = i;
      least = own;
    }
    if (section < 0) return;
    drawn = least;
    const segment = 2 * section + 1;
    const part = visiblePart(trace, segment, projection.plot, 4);
    if (!part) continue;
    yield { x: part.x, y: part.y, segment };
    if (part.length < LONG_SECTION) continue;
    const [dx, dy] = [xs[segment + 1]! - xs[segment]!, ys[segment + 1]! - ys[segment]!];
    const quarter = part.length / 4 / Math.hypot(dx, dy);
    for (const share of [-quarter, quarter])
      yield { x: part.x + dx * share, y: part.y + dy * share, segment };
  }
}

/** The direction of the line round an anchor, or null if it bends or ends within `length`. */
function direction({ xs, ys }: Trace, anchor: Anchor, length: number): number | null {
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

/**
 * A place along the line and `lift` pixels beside it, with `air` kept free all round.
 * Given the `ink` of all the threads, it prefers a place that no other thread crosses.
 */
export function slotAlong(
  trace: Trace,
  projection: Projection,
  space: Space,
  label: { width: number; height: number; lift: number; air: number; tries: number },
  ink?: Space,
): Slot | null {
  const { width, height, lift, air, tries } = label;
  let best: Slot | null = null;
  for (const anchor of anchors(trace, projection, tries)) {
    if (lift === 0 && !space.isFree(anchor.x, anchor.y, 0, 0)) continue;
    const angle = direction(trace, anchor, width);
    if (angle === null) continue;
    const [x, y] = [anchor.x + Math.sin(angle) * lift, anchor.y - Math.cos(angle) * lift];
    const clear = !ink || ink.isFree(x + Math.sin(angle), y - Math.cos(angle), width, height - 3, angle);
    if ((best && !clear) || !space.isFree(x, y, width, height, angle)) continue;
    best = { x, y, angle };
    if (clear) break;
  }
  if (best) space.reserve(best.x, best.y, width + 2 * air, height + 2 * air, best.angle);
  return best;
}

/** Takes the room that the threads pass through. */
export function reserveThreads(
  space: Space,
  traces: readonly Trace[],
  projection: Projection,
  width: number,
): Space {
  for (const trace of traces) {
    const { xs, ys } = trace;
    for (let i = 0; i < xs.length - 1; i++) {
      const part = visiblePart(trace, i, projection.plot);
      if (part)
        space.reserve(
          part.x,
          part.y,
          part.length,
          width,
          Math.atan2(ys[i + 1]! - ys[i]!, xs[i + 1]! - xs[i]!),
        );
    }
  }
  return space;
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
  for (const anchor of [...anchors(trace, projection, MOST_TRIES), { x: xs[0]!, y: ys[0]!, segment: 0 }]) {
    const falling = ys[anchor.segment + 1]! >= ys[anchor.segment]! ? 1 : -1;
    for (const side of [1, -1]) {
      const x = anchor.x + side * (width / 2 + 1);
      const y = anchor.y - side * falling * (height / 2 + 1);
      if (space.claim(x, y, width, height)) return { x, y };
    }
  }
  return null;
}
