import { expect, test } from "vitest";
import { DAY } from "@/timetable/times";
import { sheet, train } from "../testing";
import { closuresOf } from "./closures";
import { Day } from "./days";
import { journeysOf } from "./journeys";

const [SUNDAY, MONDAY, TUESDAY, THURSDAY] = ["2027-06-13", "2027-06-14", "2027-06-15", "2027-06-17"];

function daysDrawn(route: string, date: string | null) {
  const { timetable, axis } = sheet("AB", { AB: 10 }, { trains: [train(route, { calendar: "mondays" })] });
  return journeysOf({ timetable, axis, day: new Day(date) }).map((journey) => journey.offset / DAY);
}

test("a train that left before midnight is on the next day's graph", () => {
  expect(daysDrawn("A 23:30, B 24:30", MONDAY)).toEqual([0]);
  expect(daysDrawn("A 23:30, B 24:30", TUESDAY)).toEqual([-1]);
  expect(daysDrawn("A 23:30, B 24:30", THURSDAY)).toEqual([]);
});

test("a journey of several days is drawn on its last", () => {
  expect(daysDrawn("A 10:00, B 85:00", THURSDAY)).toEqual([-3]);
});

test("negative times fall on the evening before", () => {
  expect(daysDrawn("A -00:20, B 00:10", SUNDAY)).toEqual([1]);
});

test("with all dates, every train is folded into the day", () => {
  expect(daysDrawn("A 108:00, B 109:00", null)).toEqual([-4]);
});

test("a possession over midnight shows on the morning after", () => {
  const possessions = [{ id: "w", section: "AB", start: "23:00", end: "26:00", calendar: "mondays" }];
  const { timetable, axis } = sheet("AB", { AB: 10 }, { possessions });
  expect(closuresOf({ timetable, axis, day: new Day(TUESDAY) })).toMatchObject([
    { start: -3600, end: 7200, kind: "closed" },
  ]);
  expect(closuresOf({ timetable, axis, day: new Day(THURSDAY) })).toEqual([]);
});

test("a sheet from 18:00 holds that evening and the next morning", () => {
  const { timetable, axis } = sheet(
    "AB",
    { AB: 10 },
    { trains: [train("A 08:00, B 09:00", { calendar: "mondays" })] },
  );
  const hoursIn = (date: string) =>
    journeysOf({ timetable, axis, day: new Day(date, 18 * 3600) }).map(
      ({ thread, offset }) => (thread.start + offset) / 3600,
    );
  expect(hoursIn(SUNDAY)).toEqual([14]);
  expect(hoursIn(MONDAY)).toEqual([]);
});
