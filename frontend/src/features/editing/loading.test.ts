import { expect, test } from "vitest";
import { put } from "@/timetable/changes";
import { withoutIdleCalendars } from "@/timetable/datedCalendars";
import { Numberer } from "@/timetable/numbering";
import { railway, run } from "@/timetable/testing";
import { trainCount, withChanges } from "@/timetable/timetable";
import { lacking, withLoaded, withoutPartners } from "./loading";

const near = run("near", "A 08:00, B 08:13", { calendar: "dates-1" });
const far = run("far", "C 08:00, D 08:13", { number: "2001", calendar: "dates-1" });
const entries = [near, far, { ...far, id: "other" }].map((train) => ({
  ...train,
  origin: "",
  destination: "",
}));
const opened = {
  committed: {
    ...railway([], { calendars: [{ id: "dates-1", weekdays: [], added: ["2027-06-08"] }] }),
    unloaded: new Map(entries.map((entry) => [entry.id, entry])),
  },
  loadedStations: new Set<string>(),
};
const west = { stations: ["A", "B"] };
const loaded = withLoaded(opened, west, [near]);

test("only what has not arrived is asked for", () => {
  expect(lacking(opened, west)).toEqual({ ...west, ids: [] });
  expect(lacking(loaded, west, { ids: ["near", "new"] })).toBeNull();
  expect(lacking(loaded, { stations: ["B", "C"] }, { ids: ["far"] })).toEqual({
    stations: ["C"],
    ids: ["far"],
  });
  expect(
    lacking(withLoaded(loaded, { all: true }, [near, far, { ...far, id: "other" }]), { stations: ["Z"] }),
  ).toBeNull();
  expect(trainCount(loaded.committed)).toBe(3);
});

test("an unloaded train keeps its number and its calendar", () => {
  expect(new Numberer(loaded.committed).next("freight", true)).toBe("2003");
  const deletion = [put(loaded.committed, "trains", "near", null)];
  expect(withoutIdleCalendars(loaded.committed, deletion)).toEqual(deletion);
});

test("a commit's trains are asked about again only if their partners may be missing", () => {
  const after = (before: typeof near, fields: object) => {
    const changes = [
      { collection: "trains", id: before.id, before, after: { ...before, ...fields } } as const,
    ];
    return withoutPartners({ ...loaded, committed: withChanges(loaded.committed, changes) }, changes);
  };
  expect([after(near, { number: "7" }), after(far, { number: "7" })]).toEqual([[], []]);
  expect(after(near, { turns_into: { train: "far" } })).toEqual(["near"]);
  expect(after(far, { calls: near.calls })).toEqual(["far"]);
});
