/** On which dates trains run and possessions hold. Dates are ISO text, reckoned in UTC alone. */
import { cached } from "./cached";
import type { Calendar, Period, Possession, Train } from "./model";
import type { Timetable } from "./timetable";

const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"] as const;

type CalendarId = string | null | undefined;
/** By a train's or a possession's id, the calendars on whose dates it is taken out. */
type Withdrawals = Map<string, CalendarId[]>;

export function addDays(isoDate: string, days: number): string {
  const date = new Date(`${isoDate}T00:00:00Z`);
  date.setUTCDate(date.getUTCDate() + days);
  return date.toISOString().slice(0, 10);
}

export const datesIn = cached((period: Period): readonly string[] => {
  const dates = [];
  for (let date = period.first; date <= period.last; date = addDays(date, 1)) dates.push(date);
  return dates;
});

/** A train from another version may name a calendar that this one lacks: it then counts as daily. */
export function runsOn(timetable: Timetable, train: Train, isoDate: string): boolean {
  return (
    (includes(timetable, train.calendar, isoDate) ?? true) &&
    !withdrawn(timetable, replacements(timetable.trains).get(train.id), isoDate) &&
    !withdrawn(timetable, cancelledTrains(timetable.cancellations).get(train.id), isoDate)
  );
}

export function holdsOn(timetable: Timetable, possession: Possession, isoDate: string): boolean {
  return (
    (includes(timetable, possession.calendar, isoDate) ?? true) &&
    !withdrawn(timetable, liftedPossessions(timetable.cancellations).get(possession.id), isoDate)
  );
}

function withdrawn(timetable: Timetable, calendars: CalendarId[] | undefined, isoDate: string): boolean {
  return calendars?.some((calendar) => includes(timetable, calendar, isoDate)) ?? false;
}

/** Undefined for an unknown calendar. */
function includes(timetable: Timetable, id: CalendarId, isoDate: string): boolean | undefined {
  const { period } = timetable.header;
  if (period && (isoDate < period.first || isoDate > period.last)) return false;
  if (id == null) return true;
  const calendar = timetable.calendars.get(id);
  return calendar && matches(calendar, isoDate);
}

export function matches(calendar: Calendar, isoDate: string): boolean {
  if (calendar.removed?.includes(isoDate)) return false;
  if (calendar.added?.includes(isoDate)) return true;
  const date = new Date(`${isoDate}T00:00:00Z`);
  return (
    (!calendar.first || isoDate >= calendar.first) &&
    (!calendar.last || isoDate <= calendar.last) &&
    (!calendar.weekdays || calendar.weekdays.some((day) => day === WEEKDAYS[date.getUTCDay()])) &&
    (!calendar.month_days || (date.getUTCDate() % 2 === 1) === (calendar.month_days === "odd"))
  );
}

/** Indexes a list, once, by what its objects take out. */
function withdrawalsBy(field: "replaces" | "train" | "possession") {
  type Withdrawer = Partial<Record<typeof field | "calendar", string | null>>;
  const indexes = new WeakMap<object, Withdrawals>();
  return (objects: ReadonlyMap<string, Withdrawer>): Withdrawals => {
    let index = indexes.get(objects);
    if (!index) {
      index = new Map();
      for (const object of objects.values()) {
        const target = object[field];
        if (target != null) index.set(target, [...(index.get(target) ?? []), object.calendar]);
      }
      indexes.set(objects, index);
    }
    return index;
  };
}

const replacements = withdrawalsBy("replaces");
const cancelledTrains = withdrawalsBy("train");
const liftedPossessions = withdrawalsBy("possession");
