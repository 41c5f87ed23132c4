import { expect, test } from "vitest";
import { invert } from "./changes";
import { byDeparture, copiesOf, deletion } from "./copies";
import { Numberer } from "./numbering";
import { railway, routeOf, run } from "./testing";
import { withChanges } from "./timetable";

const ROUTE = "A 08:00, B 08:13-08:15, C 08:28";
const out = run(
  "2001",
  ROUTE,
  { turns_into: { train: "2002", least: 60 }, replaces: "old" },
  { 0: { coupled_to: "other" }, 1: { connections: [{ train: "other" }] } },
);
const back = run("2002", "C 09:00, A 09:30");
const timetable = railway(
  [out, back, run("old", ROUTE), run("other", ROUTE), run("new", ROUTE, { replaces: "2001" })],
  {
    cancellations: [{ id: "c", train: "2001", calendar: "mon" }],
  },
);
const copy = (...given: [Parameters<typeof copiesOf>[0], number[]]) =>
  copiesOf(...given, new Numberer(timetable), (train) => train === out);

test("a copy keeps the durations, and none of the ties to other trains", () => {
  const [copied] = copy([out], [3600]);
  expect(copied).toEqual({ ...run("2003", "A 09:00, B 09:13-09:15, C 09:28"), id: copied!.id });
});

test("trains that are repeated together keep their links to each other", () => {
  const copies = copy([back, out], [3600, 7200]);
  expect(copies.map(({ number }) => number)).toEqual(["2003", "2004", "2005", "2006"]);
  expect(routeOf(copies[3]!)).toBe("C 11:00, A 11:30");
  expect(copies[2]!.turns_into).toEqual({ train: copies[3]!.id, least: 60 });
});

test("deleting takes the links to a train along", () => {
  const after = withChanges(timetable, deletion(timetable, [back, timetable.trains.get("other")!]));
  expect(after.trains.get("2001")).toEqual(run("2001", ROUTE, { replaces: "old" }));
});

test("deleting takes the cancellations and closes the chain of replacements, and undo restores it all", () => {
  const changes = deletion(timetable, [out]);
  const after = withChanges(timetable, changes);
  expect(after.cancellations.size).toBe(0);
  expect(after.trains.get("new")!.replaces).toBe("old");
  expect(withChanges(after, invert(changes))).toEqual(timetable);
  const both = withChanges(timetable, deletion(timetable, [out, timetable.trains.get("old")!]));
  expect(both.trains.get("new")).not.toHaveProperty("replaces");
});

test("a departure on the next day sorts after the evening's", () => {
  const trains = [run("a", "A 24:10, B 24:30"), run("b", "A 23:00, B 23:30"), run("c", "A 05:00, B 05:30")];
  expect(byDeparture(trains).map(({ id }) => id)).toEqual(["c", "b", "a"]);
});
