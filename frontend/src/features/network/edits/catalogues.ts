/** Categories and calendars, which trains and others refer to. */
import { cached } from "@/timetable/cached";
import { datesIn, matches } from "@/timetable/calendars";
import type { Calendar, Period } from "@/timetable/model";
import { Refused, t } from "../words";
import { type Revision, withEntry } from "./revision";

/** Its norms go with it; its trains and requests pass to `instead`. */
export function removeCategory(revision: Revision, id: string, instead: string | null) {
  if (instead !== null) revision.get("categories", instead);
  for (const list of ["trains", "requests"] as const)
    for (const user of revision.all(list)) {
      if (user.category !== id) continue;
      if (instead === null) throw new Refused(t("refused.categoryInUse"));
      revision.patch(list, user.id, { category: instead });
    }
  for (const { id: section, running_times } of revision.all("sections"))
    if (running_times?.[id])
      revision.patch("sections", section, { running_times: withEntry(running_times, id, null) });
  revision.remove("categories", id);
}

/** What used it passes to `instead`, or with null to every day. */
export function removeCalendar(revision: Revision, id: string, instead: string | null) {
  if (instead !== null) revision.get("calendars", instead);
  for (const list of ["trains", "requests", "possessions", "cancellations"] as const)
    for (const user of revision.all(list)) {
      if (user.calendar !== id) continue;
      if (instead === null && list === "cancellations") throw new Refused(t("refused.calendarCancels"));
      revision.patch(list, user.id, { calendar: instead });
    }
  revision.remove("calendars", id);
}

/** A date is listed as an exception only while it differs from the calendar's rule. */
export function withDateToggled(calendar: Calendar, date: string): Calendar {
  const others = (dates: string[] = []) => dates.filter((each) => each !== date);
  const byRule = { ...calendar, added: others(calendar.added), removed: others(calendar.removed) };
  const wanted = !matches(calendar, date);
  if (matches(byRule, date) === wanted) return byRule;
  const list = wanted ? "added" : "removed";
  return { ...byRule, [list]: [...byRule[list], date].sort() };
}

const datesWithin = cached((period: Period) =>
  cached((calendar: Calendar) => datesIn(period).filter((date) => matches(calendar, date))),
);

export function datesOf(calendar: Calendar, period: Period): readonly string[] {
  return datesWithin(period)(calendar);
}
