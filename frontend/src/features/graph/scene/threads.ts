/** A thread is one train's line on the graph: the parts of its route that lie on the axis. */
import type { Train } from "@/timetable/model";
import type { TimeField } from "@/timetable/retiming";
import { arrivalOf, departureOf } from "@/timetable/times";
import { adjacent, closestRows, type Axis, type Row } from "./axis";

export interface Visit {
  /** Index into the train's calls. */
  call: number;
  row: Row;
  arrival: number;
  departure: number;
  /** The train's number as it leaves. */
  number: string;
  /** Only in a trace: a point on the rim of an open station, passed at this one of the two times. */
  edge?: TimeField;
}

/** An unbroken part of a thread; never empty. A train that only touches the line has a run of one visit. */
export type Run = readonly Visit[];

export interface Thread {
  runs: readonly Run[];
  start: number;
  end: number;
  /** It runs coupled, stops for technical reasons or changes its number somewhere. */
  hasSigns: boolean;
}

const threads = new WeakMap<Axis, WeakMap<Train, Thread | null>>();

/** Null if the train never comes to this line. */
export function threadOf(axis: Axis, train: Train): Thread | null {
  let known = threads.get(axis);
  if (!known) threads.set(axis, (known = new WeakMap()));
  let thread = known.get(train);
  if (thread === undefined) known.set(train, (thread = buildThread(axis, train)));
  return thread;
}

function buildThread(axis: Axis, train: Train): Thread | null {
  const runs: Visit[][] = [];
  let { number } = train;
  for (const [index, call] of train.calls.entries()) {
    number = call.number ?? number;
    const row = axis.rowsOf.get(call.station)?.[0];
    if (!row) continue;
    const visit = { call: index, row, arrival: arrivalOf(call), departure: departureOf(call), number };
    const run = runs.at(-1);
    const previous = run?.at(-1);
    const rows = previous && closestRows(axis, previous.row.id, call.station, previous.row);
    if (!run || !previous || !rows || !staysOnLine(axis, rows, index === previous.call + 1)) {
      runs.push([visit]);
      continue;
    }
    visit.row = rows[1];
    if (run.length === 1) previous.row = rows[0];
    if (previous.row === rows[0]) run.push(visit);
    // Round a circle: it goes on from the same station's other row.
    else runs.push([{ ...previous, row: rows[0] }, visit]);
  }
  const first = runs[0]?.[0];
  const last = runs.at(-1)?.at(-1);
  const hasSigns = train.calls.some(
    (call) => call.technical || call.pinned || call.coupled_to != null || call.number != null,
  );
  return first && last ? { runs, start: first.arrival, end: last.departure, hasSigns } : null;
}

function staysOnLine(axis: Axis, rows: [Row, Row], direct: boolean): boolean {
  const joined = axis.joined(rows[0].id, rows[1].id);
  // Neighbouring rows with no section: the line leaves out the stations between them.
  if (adjacent(rows)) return direct || !joined;
  // Distant rows with a section: a chord. With none: a train from before a station was inserted.
  return direct && !joined;
}

/** Seconds from `time` to the stay; 0 during it. */
export function timeFrom(visit: Visit, time: number): number {
  return Math.max(visit.arrival - time, time - visit.departure, 0);
}
