import type { Timetable } from "@/timetable/timetable";
import type { Axis, Row } from "./axis";
import { threadOf } from "./threads";

/** The rows, those that most deserve a name first: the ends, junctions, big and busy stations; halts last. */
export function rankRows(timetable: Timetable, axis: Axis): Row[] {
  const traffic = axis.rows.map(() => 0);
  for (const train of timetable.trains.values()) {
    for (const run of threadOf(axis, train)?.runs ?? []) {
      for (const visit of run) {
        if (visit === run[0] || visit === run.at(-1)) traffic[visit.row.index]! += 5;
        else if (train.calls[visit.call]?.dwell != null) traffic[visit.row.index]! += 2;
        else if (visit.departure > visit.arrival) traffic[visit.row.index]! += 1;
      }
    }
  }
  const isEnd = (row: Row) => Number(row.index === 0 || row.index === axis.rows.length - 1);
  return axis.rows.toSorted(
    (a, b) =>
      isEnd(b) - isEnd(a) ||
      Number(b.junction) - Number(a.junction) ||
      Number(a.station?.halt ?? false) - Number(b.station?.halt ?? false) ||
      (b.station?.tracks?.length ?? 0) - (a.station?.tracks?.length ?? 0) ||
      traffic[b.index]! - traffic[a.index]!,
  );
}

/** The rows whose names fit, given where each is in heights of a name. Panning never changes the choice. */
export function namedRows(ranked: readonly Row[], placeOf: (row: Row) => number): Set<Row> {
  const named = new Set<Row>();
  // By whole heights: each holds one name at most, and only its two neighbours can be in the way.
  const places = new Map<number, number>();
  for (const row of ranked) {
    const place = placeOf(row);
    const cell = Math.floor(place);
    if ([-1, 0, 1].some((step) => Math.abs((places.get(cell + step) ?? Infinity) - place) < 1)) continue;
    places.set(cell, place);
    named.add(row);
  }
  return named;
}
