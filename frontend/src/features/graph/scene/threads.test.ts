import { expect, test } from "vitest";
import { sheet, train } from "../testing";
import type { Axis } from "./axis";
import { threadOf } from "./threads";

//      ┌─ X ─┐
// A ── B ─── C ── D,  and a chord from A to D
const { axis } = sheet("ABCD", { AB: 10, BC: 10, CD: 10, BX: 8, XC: 8, XY: 5, AD: 25 });

function rowsOf(on: Axis, stations: string) {
  const route = [...stations].map((id, i) => `${id} 0${i}:00`).join(", ");
  return threadOf(on, train(route))?.runs.map((run) => run.map((visit) => visit.row.index));
}

test("a train that reverses has its own times at each visit", () => {
  const thread = threadOf(axis, train("A 08:00, B 08:10 08:20, A 08:30"));
  expect(thread?.runs[0]?.map((visit) => [visit.row.id, visit.arrival / 60, visit.departure / 60])).toEqual([
    ["A", 480, 480],
    ["B", 490, 500],
    ["A", 510, 510],
  ]);
});

test("only the parts on the line are drawn", () => {
  expect(rowsOf(axis, "ABXCD")).toEqual([
    [0, 1],
    [2, 3],
  ]);
  expect(rowsOf(axis, "ADC")).toEqual([[0], [3, 2]]);
  expect(rowsOf(axis, "YXB")).toEqual([[1]]);
  expect(rowsOf(axis, "YX")).toBeUndefined();
});

test("a line that leaves out stations joins the ones it lists", () => {
  expect(rowsOf(sheet("AC", { AB: 10, BC: 10 }).axis, "ABC")).toEqual([[0, 1]]);
});

test("a train from before a station was inserted is drawn through it", () => {
  expect(rowsOf(axis, "ACD")).toEqual([[0, 2, 3]]);
});

test("on a circular line a train goes off the bottom and comes back at the top", () => {
  const circle = sheet("ABCA", { AB: 10, BC: 10, CA: 10 }).axis;
  expect(rowsOf(circle, "BCAB")).toEqual([
    [1, 2, 3],
    [0, 1],
  ]);
  expect(rowsOf(circle, "ACBA")).toEqual([[3, 2, 1, 0]]);
});
