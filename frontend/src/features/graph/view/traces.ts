/** Journeys in pixels, cut to the times in view. */
import type { Journey } from "../scene/journeys";
import type { Run, Visit } from "../scene/threads";
import { clamp, type Point, type Projection, type Rect } from "./viewport";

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
  const from = projection.position(projection.plot.top - MARGIN);
  const to = projection.position(projection.bottom + MARGIN);
  for (const journey of journeys) {
    const offset = journey.offset + shift;
    const start = projection.time(projection.plot.left - MARGIN) - offset;
    const end = projection.time(projection.right + MARGIN) - offset;
    if (journey.thread.end < start || journey.thread.start > end) continue;
    for (const run of journey.thread.runs) {
      const visits = cut(run, start, end, from, to);
      if (visits.length === 0) continue;
      const xs = new Array<number>(2 * visits.length);
      const ys = new Array<number>(2 * visits.length);
      for (let i = 0; i < visits.length; i++) {
        const visit = visits[i]!;
        xs[2 * i] = projection.x(visit.arrival + offset);
        xs[2 * i + 1] = projection.x(visit.departure + offset);
        ys[2 * i] = ys[2 * i + 1] = projection.y(visit.row.position);
      }
      const trace = { journey, visits, xs, ys };
      traces.push(projection.open.length > 0 ? onTracks(trace, projection) : trace);
    }
  }
  return traces;
}

/** In an open station a train goes straight from the rim to its track, and from there to the other rim. */
function onTracks({ journey, visits, xs, ys }: Trace, projection: Projection): Trace {
  const trace = { journey, visits: [] as Visit[], xs: [] as number[], ys: [] as number[] };
  function add(visit: Visit, from: number, to: number, y: number) {
    trace.visits.push(visit);
    trace.xs.push(from, to);
    trace.ys.push(y, y);
  }
  for (const [i, visit] of visits.entries()) {
    const [arrives, leaves] = [xs[2 * i]!, xs[2 * i + 1]!];
    const { row, call } = visit;
    if (!projection.open.includes(row)) {
      add(visit, arrives, leaves, ys[2 * i]!);
      continue;
    }
    const rim = (other: Visit) => projection.rim(row, Math.sign(other.row.index - row.index));
    const [before, after] = [visits[i - 1], visits[i + 1]];
    if (before) add({ ...visit, edge: "arrival" }, arrives, arrives, rim(before));
    add(visit, arrives, leaves, projection.trackY(row, journey.train.calls[call]!.track));
    if (after) add({ ...visit, edge: "departure" }, leaves, leaves, rim(after));
  }
  return trace;
}

/** The trace cut where its train changes number. */
export function numberedParts(trace: Trace): Trace[] {
  const { journey, visits, xs, ys } = trace;
  if (!journey.thread.hasSigns) return [trace];
  const starts = visits.flatMap(({ number }, i) =>
    i === 0 || (number !== visits[i - 1]!.number && i < visits.length - 1) ? [i] : [],
  );
  return starts.map((first, part) => {
    const end = (starts[part + 1] ?? visits.length - 1) + 1;
    return {
      journey,
      visits: visits.slice(first, end),
      xs: xs.slice(2 * first, 2 * end),
      ys: ys.slice(2 * first, 2 * end),
    };
  });
}

/** Drops the leading and trailing sections that lie wholly beyond one edge of the plot. */
function cut(run: Run, start: number, end: number, from: number, to: number): Run {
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
  plot: Rect,
  inset = 0,
): (Point & { length: number }) | null {
  const right = plot.left + plot.width;
  const bottom = plot.top + plot.height;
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

export function crosses(trace: Trace, rect: Rect): boolean {
  return trace.xs.some((_, i) => i > 0 && visiblePart(trace, i - 1, rect));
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
      const part = visiblePart(trace, i, projection.plot);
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
