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

/** The service dates, in order, from which any of these would reach into one of `dates`. */
export function datesReaching(dates: readonly string[], ...objects: (Train | Possession)[]): string[] {
  const found = new Set<string>();
  for (const [start, end] of objects.map(spanOf)) {
    for (let day = Math.floor(start / DAY); day <= Math.floor(end / DAY); day++)
      for (const date of dates) found.add(addDays(date, -day));
  }
  return [...found].sort();
}

/** The dates on which it really runs or holds and reaches into `dates`, at its own times or at those of `edited`. */
export function touchedDates<T extends Train | Possession>(
  timetable: Timetable,
  dates: readonly string[],
  object: T,
  edited: T = object,
): string[] {
  const it: Train | Possession = object;
  return datesReaching(dates, object, edited).filter((date) =>
    "calls" in it ? runsOn(timetable, it, date) : holdsOn(timetable, it, date),
  );
}
