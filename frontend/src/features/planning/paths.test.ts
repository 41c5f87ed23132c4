import { expect, test } from "vitest";
import { put } from "@/timetable/changes";
import type { Change, PathRequest, Train } from "@/timetable/model";
import { railway, run } from "@/timetable/testing";
import { withChanges } from "@/timetable/timetable";
import { acceptance, pathsOf } from "./paths";
import { bestOf } from "./results/ranking";

const asked = (id: string): PathRequest => ({
  id,
  number: id,
  category: "freight",
  from: "A",
  to: "B",
  earliest: "00:00",
  latest: "23:59",
});
const laid = (after: Train, before: Train | null = null): Change => ({
  collection: "trains",
  id: after.id,
  before,
  after,
});
const withRequest = (train: Train): Change[] => [
  put(railway(), "requests", train.id, asked(train.id)),
  laid(train),
];
const early = run("2003", "A 06:00, B 06:13");
const late = run("2001", "A 09:00, B 09:13");
const old = run("2001", "A 08:00, B 08:20");

test.each([
  [undefined, [], [asked("2001")]],
  ["accepted", [late], [asked("2001")]],
  ["met", [old], [asked("2001")]],
  ["requestDeleted", [], []],
  ["requestChanged", [], [{ ...asked("2001"), latest: "08:59" }]],
])("a new path's lapse is %s", (lapse, trains, requests) => {
  expect(pathsOf(railway(trains, { requests }), [laid(late)], false)[0]!.lapse).toBe(lapse);
});

test.each([
  [undefined, [old]],
  ["deleted", []],
  ["locked", [{ ...old, locked: true }]],
  ["changed", [{ ...old, length: 700 }]],
])("the lapse of a train laid again is %s", (lapse, trains) => {
  expect(pathsOf(railway(trains), [laid(late, old)], false)[0]!.lapse).toBe(lapse);
});

test("a path lapses with a station or a section on its way", () => {
  const timetable = railway();
  const without = (list: "stations" | "sections", id: string) =>
    pathsOf(withChanges(timetable, [put(timetable, list, id, null)]), withRequest(late), false)[0]!.lapse;
  expect([without("stations", "B"), without("sections", "AB")]).toEqual(["stationGone", "networkChanged"]);
});

test("as many as fit are numbered by departure, and keep those numbers once some are accepted", () => {
  const changes = [late, early].flatMap(withRequest);
  const paths = pathsOf(railway(), changes, true);
  expect(paths.map(({ train, request }) => [train.id, train.number, request!.number])).toEqual([
    ["2003", "2001", "2001"],
    ["2001", "2003", "2003"],
  ]);
  const later = withChanges(railway(), acceptance(railway(), paths.slice(1)));
  expect(pathsOf(later, changes, true).map(({ train, lapse }) => [train.number, lapse])).toEqual([
    ["2001", undefined],
    ["2003", "accepted"],
  ]);
});

test("a number taken meanwhile gives way to the next", () => {
  const [path] = pathsOf(railway([{ ...old, id: "other" }]), withRequest(late), false);
  expect(path!.train.number).toBe("2003");
});

test("the best has the most paths, then the least travel time", () => {
  const [few, slow, quick] = [
    { laid: 1, travel_time: 10 },
    { laid: 2, travel_time: 50 },
    { laid: 2, travel_time: 40 },
  ];
  expect(bestOf([few, slow, quick])).toEqual([quick]);
  expect(bestOf([quick])).toEqual([]);
});
