/** Whether two trains ever run on the same date. */
import { cached } from "./cached";
import { datesIn, runsOn } from "./calendars";
import type { Period, Train } from "./model";
import type { Timetable } from "./timetable";

/** With no period one day repeats, and any date stands for it. */
const ANY_DATE = "2000-01-01";

const daysByCalendar = cached<Timetable["calendars"], WeakMap<Period, Map<string, Set<number>>>>(
  () => new WeakMap(),
);

/** Days since the period's first on which the train's calendar holds, before anything withdraws the train. */
function calendarDays(timetable: Timetable, period: Period, train: Train): ReadonlySet<number> {
  const byPeriod = daysByCalendar(timetable.calendars);
  if (!byPeriod.has(period)) byPeriod.set(period, new Map());
  const known = byPeriod.get(period)!;
  const calendar = train.calendar ?? "";
  if (!known.has(calendar)) {
    const neverWithdrawn = { ...train, id: "" };
    const days = datesIn(period).flatMap((date, day) => (runsOn(timetable, neverWithdrawn, date) ? day : []));
    known.set(calendar, new Set(days));
  }
  return known.get(calendar)!;
}

/** Whether `one` runs on some date, and `other` so many days later. */
export function runTogether(timetable: Timetable, one: Train, other: Train, daysLater = 0): boolean {
  const { period } = timetable.header;
  if (!period) return runsOn(timetable, one, ANY_DATE) && runsOn(timetable, other, ANY_DATE);
  const dates = datesIn(period);
  const theirs = calendarDays(timetable, period, other);
  for (const day of calendarDays(timetable, period, one)) {
    const then = day + daysLater;
    if (theirs.has(then) && runsOn(timetable, one, dates[day]!) && runsOn(timetable, other, dates[then]!))
      return true;
  }
  return false;
}
