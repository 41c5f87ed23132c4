/** Calendars that only list dates. They are made for the objects that need them, and nobody edits them. */
import { datesIn, matches } from "./calendars";
import { put } from "./changes";
import type { Calendar, Change } from "./model";
import type { Timetable } from "./timetable";

const PREFIX = "dates-";

export function isDated({ weekdays, name, removed }: Calendar): boolean {
  return weekdays?.length === 0 && name == null && !removed?.length;
}

/** Those of the period, in order. With no calendar, or an unknown one, that is all of them. */
export function datesOf(timetable: Timetable, id: string | null | undefined): readonly string[] {
  const { period } = timetable.header;
  const calendar = id == null ? undefined : timetable.calendars.get(id);
  if (!period) return [];
  if (!calendar) return datesIn(period);
  if (!isDated(calendar)) return datesIn(period).filter((date) => matches(calendar, date));
  return [...new Set(calendar.added)].filter((date) => period.first <= date && date <= period.last).sort();
}

/**
 * A calendar that holds exactly these dates, and the change that adds it if it is not there. The id follows from
 * the dates, so neighbours who need the same one add the same one. Each `owner` has calendars of its own.
 */
export function calendarOf(
  timetable: Timetable,
  dates: Iterable<string>,
  owner = "",
): { id: string; changes: Change[] } {
  const added = [...new Set(dates)].sort();
  const stem = `${PREFIX}${added[0] ?? "none"}${added.length > 1 ? `-${digest(added.join())}` : ""}`;
  for (let attempt = 1; ; attempt++) {
    const id = `${stem}${attempt > 1 ? `.${attempt}` : ""}${owner && `@${owner}`}`;
    const found = timetable.calendars.get(id);
    if (!found) return { id, changes: [put(timetable, "calendars", id, { id, weekdays: [], added })] };
    if (isDated(found) && String(found.added ?? []) === String(added)) return { id, changes: [] };
  }
}

/** Whether `calendarOf` made it for no owner, so that any other timetable may come to have the same. */
export function isOwnerless(id: string): boolean {
  return id.startsWith(PREFIX) && !id.includes("@");
}

/** FNV-1a. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
