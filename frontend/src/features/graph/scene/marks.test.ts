import { expect, test } from "vitest";
import { conflict, sheet, train } from "../testing";
import { Day } from "./days";
import { marksOf } from "./marks";

test("a mark stands its share of the way along, and conflicts off the line are skipped", () => {
  const ground = sheet("ABC", { AB: 10, BC: 10, BX: 5, AC: 15 });
  const conflicts = ["CB", "BX", "AC", "X"].map((place) => conflict(place, 40_000));
  expect(marksOf(ground, { conflicts })).toMatchObject([{ time: 40_000, position: 0.875 }]);
});

test("a conflict after midnight is drawn where its train is", () => {
  const trains = [train("A 23:30, B 25:30", { calendar: "mondays" })];
  const { timetable, axis } = sheet("AB", { AB: 10 }, { trains });
  const hoursOn = (date: string) =>
    marksOf({ timetable, axis, day: new Day(date) }, { conflicts: [conflict("AB", 90_000)] }).map(
      ({ time }) => time / 3600,
    );
  expect(hoursOn("2027-06-14")).toEqual([25]);
  expect(hoursOn("2027-06-15")).toEqual([1]);
});

test("at a station listed twice, the mark is on the visit in question", () => {
  const trains = [train("A 10:00, B 11:00, C 12:00, A 13:00")];
  const ground = sheet("ABCA", { AB: 10, BC: 10, CA: 10 }, { trains });
  const marks = marksOf(ground, { conflicts: [conflict("A", 10 * 3600), conflict("A", 13 * 3600)] });
  expect(marks.map((mark) => mark.position)).toEqual([0, 1]);
});

test("on a sheet from 18:00 the morning's conflicts are the next date's, each drawn once", () => {
  const ground = {
    ...sheet("AB", { AB: 10 }, { trains: [train("A 23:30, B 33:00", { calendar: "mondays" })] }),
    day: new Day("2027-06-14", 18 * 3600),
  };
  const [night, morning] = [conflict("AB", 25 * 3600), conflict("AB", 32 * 3600)];
  const marks = marksOf(ground, { conflicts: [night], morrow: [night, morning] });
  expect(marks.map(({ time }) => time / 3600)).toEqual([7, 14]);
});
