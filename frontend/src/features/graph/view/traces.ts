/** Journeys in pixels, cut to the times in view. */
import type { Journey } from "../scene/journeys";
import type { Run, Visit } from "../scene/threads";
import { clamp, type Point, type Projection } from "./viewport";

export interface Trace {
  journey: Journey;
  visits: Run;
  /** Two points a visit: its arrival, then its departure. */
  xs: number[];
  ys: number[];
}

/** Keeps a line whose end mark or width still reaches into the plot. */
const MARGIN = 8;

export function tracesOf(journeys: readonly Journey[], projection: Projection, shift = 0): Trace[] {
  const traces: Trace[] = [];
  for (const journey of journeys) {
    const offset = journey.offset + shift;
    const start = projection.time(projection.plot.left - MARGIN) - offset;
    const end = projection.time(projection.right + MARGIN) - offset;
    if (journey.thread.end < start || journey.thread.start > end) continue;
    for (const run of journey.thread.runs) {
      const visits = cut(run, start, end, projection);
      if (visits.length === 0) continue;
      const xs = new Array<number>(2 * visits.length);
      const ys = new Array<number>(2 * visits.length);
      for (let i = 0; i < visits.length; i++) {
        const visit = visits[i]!;
        xs[2 * i] = projection.x(visit.arrival + offset);
        xs[2 * i + 1] = projection.x(visit.departure + offset);
        ys[2 * i] = ys[2 * i + 1] = projection.y(visit.row.position);
      }
      traces.push({ journey, visits, xs, ys });
    }
  }
  return traces;
}

/** Drops the leading and trailing sections that lie wholly beyond one edge of the plot. */
function cut(run: Run, start: number, end: number, projection: Projection): Run {
  const from = projection.position(projection.plot.top - MARGIN);
  const to = projection.position(projection.bottom + MARGIN);
  const hidden = (one: Visit, next: Visit) =>
    next.departure < start ||
    one.arrival > end ||
    Math.max(one.row.position, next.row.position) < from ||
    Math.min(one.row.position, next.row.position) > to;
  let first = 0;
  let last = run.length - 1;
  while (first < last && hidden(run[first]!, run[first + 1]!)) first++;
  while (first < last && hidden(run[last - 1]!, run[last]!)) last--;
  if (first === last && hidden(run[first]!, run[first]!)) return [];
  return last - first + 1 === run.length ? run : run.slice(first, last + 1);
}

/** The middle of the part of segment `i` that is at least `inset` inside the plot, and that part's length. */
export function visiblePart(
  { xs, ys }: Trace,
  i: number,
  { plot, right, bottom }: Projection,
  inset = 0,
): (Point & { length: number }) | null {
  const x = xs[i]!;
  const y = ys[i]!;
  const dx = xs[i + 1]! - x;
  const dy = ys[i + 1]! - y;
  // Dividing by zero gives the infinities that a level or upright segment needs.
  const atTop = (plot.top + inset - y) / dy;
  const atBottom = (bottom - inset - y) / dy;
  const enters = Math.max(0, (plot.left + inset - x) / dx, Math.min(atTop, atBottom));
  const leaves = Math.min(1, (right - inset - x) / dx, Math.max(atTop, atBottom));
  if (!(leaves > enters)) return null;
  const middle = (enters + leaves) / 2;
  return { x: x + dx * middle, y: y + dy * middle, length: (leaves - enters) * Math.sqrt(dx * dx + dy * dy) };
}

export function runsDown({ ys }: Trace): boolean {
  return ys.at(-1)! > ys[0]!;
}

const BANDS = 6;

/**
 * Pixels between neighbouring threads: the `mean` over the plot, and that `among` the threads themselves,
 * which is less where they gather in one part of the line.
 */
export function spacingOf(traces: readonly Trace[], projection: Projection): { mean: number; among: number } {
  const { top, width, height } = projection.plot;
  const ink = new Float64Array(BANDS).fill(1);
  for (const trace of traces) {
    for (let i = 1; i < trace.xs.length - 1; i += 2) {
      const part = visiblePart(trace, i, projection);
      if (!part) continue;
      const first = Math.floor(((Math.min(trace.ys[i]!, trace.ys[i + 1]!) - top) / height) * BANDS);
      const last = Math.floor(((Math.max(trace.ys[i]!, trace.ys[i + 1]!) - top) / height) * BANDS);
      const from = clamp(first, 0, BANDS - 1);
      const to = clamp(last, 0, BANDS - 1);
      for (let band = from; band <= to; band++) ink[band]! += part.length / (to - from + 1);
    }
  }
  const total = ink.reduce((sum, band) => sum + band);
  const squares = ink.reduce((sum, band) => sum + band * band, 0);
  return { mean: (width * height) / total, among: (((width * height) / BANDS) * total) / squares };
}

/** Pixels from a point to the trace; Infinity beyond `reach`. */
export function distanceTo({ xs, ys }: Trace, { x, y }: Point, reach: number): number {
  let least = Infinity;
  for (let i = 0; i < xs.length - 1 && xs[i]! - reach <= x; i++) {
    if (xs[i + 1]! + reach < x) continue;
    const [dx, dy] = [xs[i + 1]! - xs[i]!, ys[i + 1]! - ys[i]!];
    const [px, py] = [x - xs[i]!, y - ys[i]!];
    const share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(px - dx * share, py - dy * share));
  }
  return least <= reach ? least : Infinity;
}
