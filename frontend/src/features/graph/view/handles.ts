/** The places by which the selected train's times are dragged. */
import { stopsAt } from "@/timetable/norms";
import type { TimeField } from "@/timetable/retiming";
import { fieldsAt } from "../edit/edits";
import type { Visit } from "../scene/threads";
import type { Trace } from "./traces";
import type { Point, Projection } from "./viewport";

export interface Handle extends Point {
  trace: Trace;
  visit: Visit;
  field: TimeField;
  /** The call's two times are so close that they share one disc: arrival the left half, departure the right. */
  half: boolean;
}

export const HANDLE_RADIUS = 4.5;
/** Between calls, so that some bare line is left to drag the whole train by. */
const LEAST_APART = 30;
/** Pixels a minute. Any further out, a pass is no place that the eye could find. */
const PASSES_FROM = 1;

/** Where not all fit, the call `kept` comes first, then the ends, then stops. */
export function handlesOf(traces: readonly Trace[], { perSecond }: Projection, kept?: number): Handle[] {
  const calls = traces.flatMap((trace) =>
    trace.visits.flatMap((visit, i) => {
      if (visit.edge) return [];
      const { train } = trace.journey;
      const fields = fieldsAt(train, visit.call);
      const xs = { arrival: trace.xs[2 * i]!, departure: trace.xs[2 * i + 1]! };
      const half = fields.length > 1 && xs.departure - xs.arrival < 2 * HANDLE_RADIUS;
      const handles = fields.map((field) => ({
        trace,
        visit,
        field,
        half,
        x: xs[field],
        y: trace.ys[2 * i]!,
      }));
      const rank = visit.call === kept ? 3 : fields.length === 1 ? 2 : Number(stopsAt(train, visit.call));
      return rank > 0 || perSecond * 60 >= PASSES_FROM ? [{ handles, rank }] : [];
    }),
  );
  const placed: Handle[] = [];
  const isClear = ({ x, y }: Point) =>
    placed.every((other) => Math.hypot(other.x - x, other.y - y) >= LEAST_APART);
  for (const { handles } of calls.sort((a, b) => b.rank - a.rank)) {
    if (handles.every(isClear)) placed.push(...handles);
  }
  return placed;
}

/** The middle of what is drawn. */
export function centreOf({ x, y, half, field }: Handle): Point {
  return { x: half ? x + (field === "arrival" ? -2.5 : 2.5) : x, y };
}
