/** Graph time is seconds from the midnight that starts the date shown. */
import { addDays } from "@/timetable/calendars";
import { DAY } from "@/timetable/times";

const OVERHANG = 6 * 3600;
export const EARLIEST = -OVERHANG;
export const LATEST = DAY + OVERHANG;

/** The service days, counted from the date shown, whose `start`…`end` can come into view. */
export function daysInReach(start: number, end: number): number[] {
  const days = [];
  for (let day = Math.ceil((EARLIEST - end) / DAY); day * DAY + start <= LATEST; day++) days.push(day + 0);
  return days;
}

/** Whether something happens on a service day. With all dates shown, everything does. */
export type DayTest = (day: number, happensOn: (isoDate: string) => boolean) => boolean;

export function dayTest(date: string | null): DayTest {
  if (date === null) return () => true;
  const dates: Record<number, string> = {};
  return (day, happensOn) => happensOn((dates[day] ??= addDays(date, day)));
}

/** The day that brings a time between the two midnights. */
export function foldingDay(time: number): number {
  return 0 - Math.floor(time / DAY);
}
