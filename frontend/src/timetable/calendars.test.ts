import { describe, expect, test } from "vitest";
import { addDays, holdsOn, runsOn } from "./calendars";
import type { Calendar, Document, Train } from "./model";
import { fromDocument } from "./timetable";

const period = { first: "2027-06-07", last: "2027-06-20" }; // Two weeks from a Monday.
const WEEKENDS: Calendar = { id: "weekends", weekdays: ["sat", "sun"] };

function timetableWith(parts: Partial<Document>) {
  return fromDocument({ format: "nitka/1", name: "Test", timezone: "Asia/Tokyo", period, ...parts });
}

function train(id: string, more: Partial<Train> = {}): Train {
  return { id, number: id, category: "freight", calls: [], ...more };
}

function daysOfJune(holds: (isoDate: string) => boolean): number[] {
  return Array.from({ length: 30 }, (_, i) => i + 1).filter((day) => holds(addDays("2027-05-31", day)));
}

describe("runsOn", () => {
  test.each<[Omit<Calendar, "id">, number[]]>([
    [{ weekdays: ["mon", "sun"] }, [7, 13, 14, 20]],
    [{ weekdays: [] }, []],
    [{ month_days: "odd", first: "2027-06-10", last: "2027-06-15" }, [11, 13, 15]],
    [{ weekdays: [], added: ["2027-06-01", "2027-06-08", "2027-06-09"], removed: ["2027-06-09"] }, [8]],
  ])("follows the calendar %j within the period", (calendar, days) => {
    const timetable = timetableWith({ calendars: [{ id: "c", ...calendar }] });
    expect(daysOfJune((date) => runsOn(timetable, train("1", { calendar: "c" }), date))).toEqual(days);
  });

  test("a train gives way on its replacement's calendar, even where the replacement is cancelled", () => {
    const [regular, variant] = [train("1"), train("2", { calendar: "weekends", replaces: "1" })];
    const timetable = timetableWith({
      calendars: [WEEKENDS, { id: "late", first: "2027-06-14" }],
      trains: [regular, variant],
      cancellations: [{ id: "x", train: "2", calendar: "late" }],
    });
    expect(daysOfJune((date) => runsOn(timetable, regular, date))).toEqual([
      7, 8, 9, 10, 11, 14, 15, 16, 17, 18,
    ]);
    expect(daysOfJune((date) => runsOn(timetable, variant, date))).toEqual([12, 13]);
  });

  test("with no period the day repeats for ever", () => {
    expect(runsOn(timetableWith({ period: null }), train("1"), "1999-01-01")).toBe(true);
  });

  test("a train with a calendar from another version counts as daily", () => {
    expect(runsOn(timetableWith({}), train("1", { calendar: "gone" }), "2027-06-08")).toBe(true);
  });
});

test("a cancellation lifts a possession, and not a train with the same id", () => {
  const possession = { id: "1", section: "AB", start: "08:00", end: "10:00", calendar: "weekends" };
  const timetable = timetableWith({
    calendars: [WEEKENDS, { id: "sundays", weekdays: ["sun"] }],
    cancellations: [{ id: "x", possession: "1", calendar: "sundays" }],
  });
  expect(daysOfJune((date) => holdsOn(timetable, possession, date))).toEqual([12, 19]);
  expect(runsOn(timetable, train("1"), "2027-06-13")).toBe(true);
});

test("addDays crosses years, leap days and changes of the clocks", () => {
  expect(addDays("2028-01-01", -1)).toBe("2027-12-31");
  expect(addDays("2028-02-28", 2)).toBe("2028-03-01");
  expect(addDays("2027-03-27", 2)).toBe("2027-03-29");
});
