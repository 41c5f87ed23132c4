import { describe, expect, test } from "vitest";
import { conflict, sheet, train } from "@/features/graph/testing";
import { trainsOf, withFields } from "@/timetable/changes";
import type { Call, Document, Station, Train } from "@/timetable/model";
import { formatTime, parseTime } from "@/timetable/times";
import { meet, panned, REACH, readSpan, WHOLE_DAY, writeSpan, zoomed } from "./period";
import { rowsOf } from "./rows";
import { conflictsOf, conflictsOn, onTrack, partyOf, staysAt } from "./stays";

const MONDAY = "2027-06-07";
const TUESDAY = "2027-06-08";

/** `atB` is added to every call at B. */
function run(id: string, route: string, atB: Partial<Call> = {}, more: Partial<Train> = {}): Train {
  const made = train(route, { id, number: id, ...more });
  return { ...made, calls: made.calls.map((call) => (call.station === "B" ? { ...call, ...atB } : call)) };
}

function atB(parts: Partial<Document>, date: string | null = null, fields: Partial<Station> = {}) {
  const { timetable } = sheet("ABC", { AB: 10, BC: 10 }, parts);
  const station = { id: "B", name: "B", tracks: [{ id: "1" }, { id: "2" }], ...fields };
  const stays = staysAt(timetable, station, date).filter((stay) => meet(stay, WHOLE_DAY));
  const bars = stays.map(
    ({ name, track, start, end }) => `${name} on ${track} ${formatTime(start)} ${formatTime(end)}`,
  );
  return { timetable, stays, bars, rows: rowsOf(timetable, station, date, stays) };
}

test("a train that comes twice has a bar for each visit, and a conflict marks only its own", () => {
  const { bars, stays } = atB({
    trains: [run("t", "A 10:00, B 10:10, C 10:20 10:30, B 10:40 10:45, A 10:55")],
  });
  expect(bars).toEqual(["t on null 10:10 10:10", "t on null 10:40 10:45"]);
  expect(stays.map(({ passes }) => passes)).toEqual([true, false]);
  const found = [conflict("B", parseTime("10:42")), conflict("AB", parseTime("10:05"))];
  expect(stays.map(({ members }) => conflictsOf(members, found).length)).toEqual([0, 1]);
});

test("a date's conflict does not mark the same call on the day before", () => {
  const { timetable } = atB({ trains: [run("t", "A 23:00, B 23:10 23:20, C 23:30")] });
  const stays = staysAt(timetable, timetable.stations.get("B")!, TUESDAY);
  const found = [conflict("B", parseTime("23:15"))];
  expect(stays.map((stay) => conflictsOn(stay, found, TUESDAY).length)).toEqual([0, 1]);
  expect(stays.map((stay) => conflictsOn(stay, found, null).length)).toEqual([1, 1]);
});

test("a journey that left the day before is there, and only after a day on which it runs", () => {
  const trains = [run("1", "A 23:50, B 24:10 24:20, C 24:30", {}, { calendar: "mondays" })];
  expect(atB({ trains }, TUESDAY).bars).toEqual(["1 on null 00:10 00:20"]);
  expect(atB({ trains }, "2027-06-09").bars).toEqual([]);
});

test("stays that overlap, if only by the track interval of their side, are stacked", () => {
  const trains = [
    run("1", "A 10:00, B 10:10 10:20, C 10:30", { track: "1" }),
    run("2", "C 10:10, B 10:22, A 10:30", { track: "1" }),
    run("3", "A 10:20, B 10:25, C 10:40", { track: "1" }),
  ];
  const { rows, stays } = atB({ trains }, null, {
    track_interval: 60,
    sides: { C: { track_interval: 300 } },
  });
  expect(stays.map(({ free }) => formatTime(free))).toEqual(["10:25", "10:23", "10:30"]);
  expect(rows.map(({ id }) => id)).toEqual(["1", "2", null]);
  expect(rows[0]!.lanes.map((lane) => lane.map(({ name }) => name))).toEqual([["1", "3"], ["2"]]);
});

test("a possession closes its track, or all of them, on its dates", () => {
  const possessions = [
    { id: "p", station: "B", track: "2", start: "10:00", end: "11:00" },
    { id: "q", station: "B", start: "12:00", end: "13:00", calendar: "mondays" },
  ];
  const closed = (date: string) => atB({ possessions }, date).rows.map(({ closures }) => closures.length);
  expect(closed(MONDAY)).toEqual([1, 2, 1]);
  expect(closed(TUESDAY)).toEqual([0, 1, 0]);
});

describe("linked trains", () => {
  const arriving = run("1", "A 22:00, B 22:10", { track: "1" }, { turns_into: { train: "2" } });

  test("a turnround holds its track overnight", () => {
    expect(atB({ trains: [arriving, run("2", "B 05:00, A 05:10")] }).bars).toEqual([
      "1 → 2 on 1 -01:50 05:00",
      "1 → 2 on 1 22:10 29:00",
    ]);
  });

  test("it follows a replacement, and both partners move on every date", () => {
    const trains = [
      arriving,
      run("2", "B 22:30, A 22:40", { track: "1" }),
      run("4", "B 23:00, A 23:10", { track: "1" }, { replaces: "2", calendar: "mondays" }),
    ];
    expect(atB({ trains }, MONDAY).bars).toEqual(["1 → 4 on 1 22:10 23:00"]);
    const { timetable, stays, bars } = atB({ trains }, TUESDAY);
    expect(bars).toEqual(["1 → 2 on 1 22:10 22:30"]);
    expect(onTrack(timetable, partyOf(timetable, stays[0]!), "2").map(({ id }) => id)).toEqual([
      "1",
      "2",
      "4",
    ]);
  });

  test("coupled trains are one bar", () => {
    const trains = [
      run("1", "A 10:00, B 10:10 10:20, C 10:30", { track: "2" }),
      run("3", "B 10:20, C 10:30", { coupled_to: "1" }),
    ];
    expect(atB({ trains }).bars).toEqual(["1+3 on 2 10:10 10:20"]);
  });
});

test("changing a track keeps the times and the dwell, and leaves the other visit alone", () => {
  const before = run("1", "A 10:00, B 10:10 10:15, C 10:20, B 10:40 10:45, A 10:55", {
    track: "1",
    dwell: 120,
  });
  const { timetable, stays } = atB({ trains: [before] });
  for (const track of ["2", null]) {
    const [after] = trainsOf(onTrack(timetable, partyOf(timetable, stays[1]!), track), "after");
    expect(after).toEqual({
      ...before,
      calls: before.calls.with(3, withFields(before.calls[3]!, { track })),
    });
  }
});

test("the hours in view stay within reach and survive the address bar", () => {
  expect(zoomed(WHOLE_DAY, 4, 0.25)).toEqual(readSpan("04:30_10:30"));
  expect(zoomed(WHOLE_DAY, 0.01)).toEqual(REACH);
  expect(writeSpan(panned(WHOLE_DAY, -1e6))).toBe("-06:00_18:00");
  for (const text of [null, "", "soon", "10:00_09:00", "0_Infinity"])
    expect(readSpan(text)).toEqual(WHOLE_DAY);
});
