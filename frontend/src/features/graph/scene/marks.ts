import { runsOn } from "@/timetable/calendars";
import type { Conflict } from "@/timetable/model";
import { DAY } from "@/timetable/times";
import { adjacent, closestRows } from "./axis";
import type { Ground } from "./ground";
import { threadOf, timeFrom } from "./threads";

export type MarkKind = Conflict["severity"] | "early";

/** A conflict at its place on the graph. */
export interface Mark {
  conflict: Conflict;
  kind: MarkKind;
  time: number;
  position: number;
}

/** The conflicts of the date shown, and those of the next if the sheet runs on into it. */
export interface Findings {
  conflicts: readonly Conflict[];
  morrow?: readonly Conflict[];
}

/** Errors come first, so that they lead their clusters. */
export function marksOf(ground: Ground, { conflicts, morrow = [] }: Findings, early = false): Mark[] {
  const marks = new Map<string, Mark>();
  for (const [days, list] of [conflicts, morrow].entries()) {
    for (const conflict of list) {
      const position = positionOf(ground, conflict);
      if (position === undefined) continue;
      const kind = early ? "early" : conflict.severity;
      for (const offset of offsetsOf(ground, conflict, days)) {
        marks.set(`${offset} ${conflict.id}`, {
          conflict,
          kind,
          time: conflict.spot.time + offset,
          position,
        });
      }
    }
  }
  return [...marks.values()].sort((a, b) => Number(b.kind === "error") - Number(a.kind === "error"));
}

/** `days` counts from the date shown to the one that the conflict is listed under. */
function offsetsOf({ timetable, day }: Ground, { spot: { time }, trains }: Conflict, days: number): number[] {
  const inReach = day.offsets(time, time);
  if (day.date === null) return inReach;
  const train = timetable.trains.get(trains[0] ?? "");
  const runs = (offset: number) => !train || day.has(offset, (date) => runsOn(timetable, train, date));
  // The mark goes on that date's clock, unless its train makes no such journey and it is that date's
  // own journey that meets the conflict, beyond midnight.
  const [folded, own] = [day.offset(days - Math.floor(time / DAY)), day.offset(days)];
  const offset = !runs(folded) && inReach.includes(own) && runs(own) ? own : folded;
  return inReach.includes(offset) && (days === 0 || runs(offset)) ? [offset] : [];
}

/** Undefined if the conflict is off this line. */
export function positionOf({ timetable, axis }: Ground, { spot, trains }: Conflict): number | undefined {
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
