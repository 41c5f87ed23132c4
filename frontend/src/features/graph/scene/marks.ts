import { runsOn } from "@/timetable/calendars";
import type { Conflict } from "@/timetable/model";
import { DAY } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { adjacent, closestRows, type Axis } from "./axis";
import { daysInReach, dayTest, foldingDay } from "./days";
import { threadOf, timeFrom } from "./threads";

export type MarkKind = Conflict["severity"] | "early";

/** A conflict at its place on the graph. */
export interface Mark {
  conflict: Conflict;
  kind: MarkKind;
  time: number;
  position: number;
}

/** Errors come first, so that they lead their clusters. */
export function marksOf(
  timetable: Timetable,
  axis: Axis,
  date: string | null,
  conflicts: readonly Conflict[],
  early = false,
): Mark[] {
  const happens = dayTest(date);
  const marks: Mark[] = [];
  for (const conflict of conflicts) {
    const position = positionOf(timetable, axis, conflict);
    if (position === undefined) continue;
    const { time } = conflict.spot;
    let days = daysInReach(time, time);
    if (date !== null) {
      // The mark goes on this date's clock, unless its train makes no such journey and it is this date's
      // own journey that meets the conflict, beyond midnight.
      const train = timetable.trains.get(conflict.trains[0] ?? "");
      const runs = (day: number) => !train || happens(day, (isoDate) => runsOn(timetable, train, isoDate));
      const folded = foldingDay(time);
      days = [folded === 0 || runs(folded) || !days.includes(0) || !runs(0) ? folded : 0];
    }
    for (const day of days) {
      marks.push({ conflict, kind: early ? "early" : conflict.severity, time: time + day * DAY, position });
    }
  }
  return marks.sort((a, b) => Number(b.kind === "error") - Number(a.kind === "error"));
}

/** Undefined if the conflict is off this line. */
function positionOf(timetable: Timetable, axis: Axis, { spot, trains }: Conflict): number | undefined {
  if (spot.from_station !== spot.to_station) {
    const rows = closestRows(axis, spot.from_station, spot.to_station);
    if (!rows || !adjacent(rows)) return undefined;
    return rows[0].position + (rows[1].position - rows[0].position) * spot.share;
  }
  const rows = axis.rowsOf.get(spot.from_station) ?? [];
  const train = rows.length > 1 && timetable.trains.get(trains[0] ?? "");
  if (!train) return rows[0]?.position;
  // The station is listed twice: take the row at which the train is drawn at that time.
  const visits = (threadOf(axis, train)?.runs.flat() ?? []).filter((visit) => rows.includes(visit.row));
  visits.sort((a, b) => timeFrom(a, spot.time) - timeFrom(b, spot.time));
  return (visits[0]?.row ?? rows[0])?.position;
}
