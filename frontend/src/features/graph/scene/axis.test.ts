import { expect, test } from "vitest";
import { withChanges } from "@/timetable/timetable";
import { sheet, train } from "../testing";
import { axisOf } from "./axis";
import { namedRows, rankRows } from "./ranks";

test("stations are spaced by distance", () => {
  const { rows } = sheet("ABC", { AB: 10, CB: 30 }).axis;
  expect(rows.map((row) => [row.position, row.metres])).toEqual([
    [0, 0],
    [0.25, 10_000],
    [1, 40_000],
  ]);
});

test("a zero, missing or absent section still gets room, and kilometres stop where they are unknown", () => {
  const { rows } = sheet("ABCDE", { AB: 10, BC: 0, CD: null }).axis;
  expect(rows.map((row) => Math.round(row.position * 31))).toEqual([0, 10, 11, 21, 31]);
  expect(rows.map((row) => row.metres)).toEqual([0, 10_000, 10_000, null, null]);
});

test("with no lengths at all, stations are spaced evenly", () => {
  expect(sheet("ABC", { AB: null, BC: null }).axis.rows.map((row) => row.position)).toEqual([0, 0.5, 1]);
});

test("the axis outlives an edit of a train, and follows a renamed station", () => {
  const { timetable, line, axis } = sheet("AB", { AB: 10 });
  const added = withChanges(timetable, [
    { collection: "trains", id: "t", before: null, after: train("A 08:00") },
  ]);
  expect(axisOf(added, line)).toBe(axis);
  const after = { id: "A", name: "Niya" };
  const renamed = withChanges(timetable, [{ collection: "stations", id: "A", before: null, after }]);
  expect(axisOf(renamed, line).rows[0]?.name).toBe("Niya");
});

test("where two names would overlap, the junction's is written", () => {
  // A ──── B─C ──── D
  //          └ X
  const { timetable, axis } = sheet("ABCD", { AB: 10, BC: 1, CD: 10, CX: 5 });
  const named = namedRows(rankRows(timetable, axis), (row) => row.position / 0.2);
  expect([...named].map((row) => row.id).sort()).toEqual(["A", "C", "D"]);
});

test("kilometres count from the line's origin", () => {
  const { timetable, line } = sheet("AB", { AB: 10 });
  const { rows } = axisOf(timetable, { ...line, origin: 720_500 });
  expect(rows.map((row) => row.metres)).toEqual([720_500, 730_500]);
});
