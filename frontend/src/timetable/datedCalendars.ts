/** Calendars that only list dates. They are made for the objects that need them, and nobody edits them. */
import i18next from "@/i18n";
import { formatDates } from "@/ui/dates";
import { datesIn, matches } from "./calendars";
import { compose, put } from "./changes";
import type { Calendar, Change } from "./model";
import { type Timetable, withChanges } from "./timetable";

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

/** FNV-1a. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** The changes, and the deletion of those dated calendars that they leave unused. */
export function withoutIdleCalendars(
  timetable: Timetable,
  changes: readonly Change[],
  mayGo: (id: string) => boolean = () => true,
): Change[] {
  const after = withChanges(timetable, changes);
  const idle = new Set(
    changes.flatMap(({ collection, id, before }) =>
      collection === "calendars" ? id : before && "calendar" in before ? (before.calendar ?? []) : [],
    ),
  );
  for (const list of ["trains", "unloaded", "possessions", "cancellations", "requests"] as const)
    for (const { calendar } of idle.size > 0 ? after[list].values() : []) idle.delete(calendar ?? "");
  const gone = [...idle].filter((id) => {
    const calendar = after.calendars.get(id);
    return calendar && isDated(calendar) && /^(dates|repair)-/.test(id) && mayGo(id);
  });
  return compose(
    changes,
    gone.map((id) => put(after, "calendars", id, null)),
  );
}

/** Its name, or for one that only lists dates, those. */
export function calendarText(timetable: Timetable, id: string | null | undefined): string {
  const calendar = timetable.calendars.get(id ?? "");
  if (!calendar) return i18next.t("trains:panel.everyDay");
  return isDated(calendar) ? formatDates(datesOf(timetable, id)) : (calendar.name ?? calendar.id);
}
