import { expect, test } from "vitest";
import { conflict, sheet, train } from "../testing";
import { marksOf } from "./marks";

test("a mark stands its share of the way along, and conflicts off the line are skipped", () => {
  const { timetable, axis } = sheet("ABC", { AB: 10, BC: 10, BX: 5, AC: 15 });
  const conflicts = ["CB", "BX", "AC", "X"].map((place) => conflict(place, 40_000));
  expect(marksOf(timetable, axis, null, conflicts)).toMatchObject([{ time: 40_000, position: 0.875 }]);
});

test("a conflict after midnight is drawn where its train is", () => {
  const trains = [train("A 23:30, B 25:30", { calendar: "mondays" })];
  const { timetable, axis } = sheet("AB", { AB: 10 }, { trains });
  const hoursOn = (date: string) =>
    marksOf(timetable, axis, date, [conflict("AB", 90_000)]).map(({ time }) => time / 3600);
  expect(hoursOn("2027-06-14")).toEqual([25]);
  expect(hoursOn("2027-06-15")).toEqual([1]);
});

test("at a station listed twice, the mark is on the visit in question", () => {
  const trains = [train("A 10:00, B 11:00, C 12:00, A 13:00")];
  const { timetable, axis } = sheet("ABCA", { AB: 10, BC: 10, CA: 10 }, { trains });
  const marks = marksOf(timetable, axis, null, [conflict("A", 10 * 3600), conflict("A", 13 * 3600)]);
  expect(marks.map((mark) => mark.position)).toEqual([0, 1]);
});
