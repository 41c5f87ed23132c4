import { expect, test } from "vitest";
import { put } from "./changes";
import { deletion } from "./copies";
import { datesOf } from "./datedCalendars";
import { diverted, runningLate } from "./diversions";
import type { Inheritance } from "./inheritance";
import type { Change, Train } from "./model";
import { shifted } from "./retiming";
import { USUAL_PACE } from "./routes";
import { railway, routeOf, run } from "./testing";
import { type Timetable, withChanges } from "./timetable";
import { inVariant, restoration, standIn } from "./variants";

const DAY = "2027-06-09";
const night = run("night", "A 23:30, B 23:50, C 24:20");
const day = run("day", "A 10:00, B 10:20, C 10:40", { turns_into: { train: "back" } });
const back = run("back", "C 11:00, B 11:20");
const works = { id: "w", section: "BC", start: "10:00", end: "14:00" };
const parent = railway([night, day, back, run("monday", "A 05:00, B 05:20", { calendar: "mon" })], {
  possessions: [works],
});
const inheritance: Inheritance = {
  kind: "daily",
  trunk: 7,
  dates: [DAY],
  isInherited: (collection, id) => collection === "header" || parent[collection].has(id),
};

function edited(timetable: Timetable, changes: Change[]): Timetable {
  const translation = inVariant(timetable, inheritance, changes);
  if (!("changes" in translation)) throw new Error("Refused.");
  expect(translation.changes.filter(({ collection, id }) => inheritance.isInherited(collection, id))).toEqual(
    [],
  );
  return withChanges(timetable, translation.changes);
}

const moved = (timetable: Timetable, train: Train) =>
  edited(timetable, [put(timetable, "trains", train.id, shifted(train, 600))]);

test("an edit replaces the journeys that touch the dates, the one of the day before included", () => {
  const variant = moved(parent, night);
  const own = standIn(variant, inheritance, night);
  expect([own.replaces, routeOf(own)]).toEqual(["night", "A 23:40, B 24:00, C 24:30"]);
  expect(datesOf(variant, own.calendar)).toEqual(["2027-06-08", DAY]);
  expect(moved(variant, own).trains.size).toBe(variant.trains.size);
});

test("a train that does not run on the dates cannot be edited", () => {
  const monday = parent.trains.get("monday")!;
  expect(inVariant(parent, inheritance, deletion(parent, [monday]))).toEqual({ idle: monday });
});

test("a deletion cancels, and leaves the links to the train alone", () => {
  const variant = edited(parent, deletion(parent, [back]));
  expect(
    [...variant.cancellations.values()].map(({ train, calendar }) => [train, datesOf(variant, calendar)]),
  ).toEqual([["back", [DAY]]]);
  expect(variant.trains).toBe(parent.trains);
});

test("deleting a replacement cancels its train, and restoring that leaves nothing behind", () => {
  const replaced = moved(parent, day);
  const cancelled = edited(replaced, deletion(replaced, [standIn(replaced, inheritance, day)]));
  const cancellations = [...cancelled.cancellations.values()];
  expect(cancellations.map(({ train }) => train)).toEqual(["day"]);
  expect(withChanges(cancelled, restoration(cancelled, inheritance, cancellations))).toEqual(parent);
});

test("a new train keeps to the dates", () => {
  const variant = edited(parent, [put(parent, "trains", "x", run("x", "A 23:50, B 24:10"))]);
  expect(datesOf(variant, variant.trains.get("x")!.calendar)).toEqual([DAY]);
});

test("shortening an inherited possession lifts it and adds one instead", () => {
  const variant = edited(parent, [put(parent, "possessions", "w", { ...works, end: "12:00" })]);
  expect([...variant.cancellations.values()].map(({ possession }) => possession)).toEqual(["w"]);
  expect(variant.possessions.get("w@7")).toMatchObject({ end: "12:00", instead_of: "w" });
});

test("a late train is pinned up to the place, and then makes up what it can", () => {
  const train = run("1", "A 10:00, B 10:20, C 10:40-10:50, D 11:10", {}, { 2: { dwell: 120 } });
  const late = runningLate(train, 1, 900);
  expect(routeOf(late)).toBe("A 10:00, B 10:35, C 10:55-10:57, D 11:17");
  expect(late.calls.map(({ pinned }) => pinned)).toEqual(["both", "arrival", undefined, undefined]);
});

test("a diverted train takes the other way, and its later times follow", () => {
  const train = run("1", "A 10:00, B 10:12, C 10:22, D 10:33");
  expect(routeOf(diverted(parent, train, [1, 3], ["B", "E", "D"], USUAL_PACE))).toBe(
    "A 10:00, B 10:12, E 10:22, D 10:37",
  );
});
