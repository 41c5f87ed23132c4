import { expect, it } from "vitest";
import { DAY } from "@/timetable/times";
import { daysOf, type Spell } from "./days";

const spell = (start: number, end: number): Spell => ({
  kind: "train",
  start,
  end,
  origin: "A",
  destination: "B",
});

it("carries a spell over midnight, and from the last day to the first", () => {
  const days = daysOf({
    id: "r",
    name: "1",
    type_name: "Diesel",
    days: 2,
    spells: [spell(100, DAY), spell(2 * DAY - 50, 2 * DAY + 70)],
    breaks: [{ time: DAY + 5, message: "Late" }],
  });
  expect(days.map(({ pieces }) => pieces.flatMap(({ from, to }) => [from, to]))).toEqual([
    [100, DAY, 0, 70],
    [DAY - 50, DAY],
  ]);
  expect(days.map(({ breaks }) => breaks.length)).toEqual([0, 1]);
});
