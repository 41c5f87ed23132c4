import { holdsOn } from "@/timetable/calendars";
import type { Possession } from "@/timetable/model";
import { parseTime } from "@/timetable/times";
import type { Row } from "./axis";
import type { Ground } from "./ground";

/** One possession on one day, in graph time. At a station both rows are the same. */
export interface Closure {
  possession: Possession;
  kind: "closed" | "trackClosed" | "slow";
  start: number;
  end: number;
  upper: Row;
  lower: Row;
}

export function closuresOf({ timetable, axis, day }: Ground): Closure[] {
  const closures: Closure[] = [];
  for (const possession of timetable.possessions.values()) {
    const atStation = possession.station != null;
    const rows = axis.rows.filter((row) =>
      atStation ? row.id === possession.station : row.onward && row.onward.id === possession.section,
    );
    const [start, end] = [parseTime(possession.start), parseTime(possession.end)];
    for (const upper of rows) {
      const lower = atStation ? upper : axis.rows[upper.index + 1]!;
      const whole = possession.track == null || (!atStation && upper.onward?.tracks === 1);
      const kind = possession.extra_time != null ? "slow" : whole ? "closed" : "trackClosed";
      for (const offset of day.offsets(start, end)) {
        if (day.has(offset, (isoDate) => holdsOn(timetable, possession, isoDate))) {
          closures.push({ possession, kind, start: start + offset, end: end + offset, upper, lower });
        }
      }
    }
  }
  return closures;
}
