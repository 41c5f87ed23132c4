/** What a variant or daily timetable has from its parent, and which of the parent's journeys it touches. */
import { addDays, holdsOn, runsOn } from "./calendars";
import type { Collection, Possession, Train } from "./model";
import { arrivalOf, DAY, departureOf, parseTime } from "./times";
import type { Timetable } from "./timetable";

export interface Inheritance {
  kind: "variant" | "daily";
  /** The id of its trunk. It marks the ids of its own objects, so that no other variant has the same. */
  trunk: number;
  /** In order. */
  dates: readonly string[];
  isInherited(collection: Collection, id: string): boolean;
}

/** The first and the last second, from the start of its service day. */
function spanOf(object: Train | Possession): [number, number] {
  return "calls" in object
    ? [arrivalOf(object.calls[0]!), departureOf(object.calls.at(-1)!)]
    : [parseTime(object.start), parseTime(object.end) - 1];
}

/** The service dates, in order, from which it would reach into one of `dates`. */
export function datesReaching(dates: readonly string[], object: Train | Possession): string[] {
  return spread(dates, object, -1);
}

/** The dates, in order, into which it reaches from these service dates. */
export function datesReached(dates: readonly string[], object: Train | Possession): string[] {
  return spread(dates, object, 1);
}

function spread(dates: readonly string[], object: Train | Possession, sign: 1 | -1): string[] {
  const [start, end] = spanOf(object);
  const found = new Set<string>();
  for (let day = Math.floor(start / DAY); day <= Math.floor(Math.max(start, end) / DAY); day++)
    for (const date of dates) found.add(addDays(date, sign * day));
  return [...found].sort();
}

/** The service dates on which it really runs or holds, and reaches into `dates`. */
export function touchedDates(
  timetable: Timetable,
  dates: readonly string[],
  object: Train | Possession,
): string[] {
  return datesReaching(dates, object).filter((date) =>
    "calls" in object ? runsOn(timetable, object, date) : holdsOn(timetable, object, date),
  );
}
