import { describe, expect, test } from "vitest";
import { showMinutes } from "@/timetable/amounts";
import type { Calendar } from "@/timetable/model";
import { enter, pastedEntries } from "../sheet/columns";
import { faultsOf, network, revised, train } from "../testing";
import { readMinutes, readRanges } from "../units";
import { datesOf, removeCalendar, removeCategory, withDateToggled } from "./catalogues";
import { postsOf, setPost } from "./lines";
import { normAtSpeed, normOfRuns, type Run, runsOf } from "./norms";
import { removeStation } from "./removing";
import { addRequests, readDwells, readTime } from "./requests";
import { removeSection, setHeadways, setSectionTracks } from "./sections";
import { removeTrack, renameTrack, setHalt, setTrackCount } from "./stations";

const HOURS = { start: "01:00", end: "02:00" };

describe("station tracks", () => {
  const stopping = train("A 08:00, B 08:10 08:15, C 08:30");
  Object.assign(stopping.calls[1]!, { track: "3", dwell: 120 });
  const before = network(
    "ABC",
    { AB: {}, BC: {} },
    { trains: [stopping], possessions: [{ id: "p", station: "B", track: "3", ...HOURS }] },
  );
  const known = revised(before, (revision) => setTrackCount(revision, "B", 3));

  test("that were unknown begin with those in use, which are the last to go", () => {
    expect(known.stations.get("B")!.tracks!.map(({ id }) => id)).toEqual(["3", "1", "2"]);
    const fewer = revised(known, (revision) => setTrackCount(revision, "B", 1));
    expect(fewer.stations.get("B")!.tracks).toEqual([{ id: "3" }]);
  });

  test("take their calls and possessions along when renamed", () => {
    const after = revised(known, (revision) => renameTrack(revision, "B", "3", "IIIa"));
    expect(after.trains.get("t")!.calls[1]).toEqual({ ...stopping.calls[1], track: "IIIa" });
    expect(after.possessions.get("p")!.track).toBe("IIIa");
    expect(() => revised(known, (revision) => renameTrack(revision, "B", "3", "1"))).toThrow("already");
  });

  test("hand their calls to another when removed, and close nothing else", () => {
    const after = revised(known, (revision) => removeTrack(revision, "B", "3", "1"));
    expect(after.trains.get("t")!.calls[1]).toEqual({ ...stopping.calls[1], track: "1" });
    expect(after.possessions.size).toBe(0);
  });

  test("go when the station becomes a halt, which an end cannot", () => {
    const after = revised(known, (revision) => setHalt(revision, "B", true));
    expect([after.trains.get("t")!.calls[1]!.track, faultsOf(after)]).toEqual([undefined, []]);
    expect(() => revised(known, (revision) => setHalt(revision, "A", true))).toThrow("exactly two");
  });
});

describe("a stretch with a halt, drawn from both ends", () => {
  const wrongLine = train("A 08:00, B 08:10, C 08:20");
  wrongLine.calls[1]!.section_track = 1;
  const before = network(
    "ABCD",
    { AB: { tracks: 2 }, CB: { tracks: 2 }, CD: { tracks: 2 }, B: { halt: true } },
    { trains: [wrongLine], possessions: [{ id: "p", section: "CB", track: 2, ...HOURS }] },
  );

  test("changes its tracks together", () => {
    const after = revised(before, (revision) => setSectionTracks(revision, "AB", 1));
    expect([...after.sections.values()].map(({ tracks }) => tracks)).toEqual([1, 1, 2]);
    expect(faultsOf(after)).toEqual([]);
  });

  test("takes a headway for each direction of travel", () => {
    const after = revised(before, (revision) => setHeadways(revision, { id: "AB", forward: true }, 300, 480));
    expect(after.sections.get("CB")).toMatchObject({ headway: 480, headway_backward: 300 });
    expect(faultsOf(after)).toEqual([]);
  });

  test("keeps a possession on the same rails when its sections are joined", () => {
    const after = revised(before, (revision) => removeStation(revision, "B"));
    expect(after.possessions.get("p")).toMatchObject({ section: "AB", track: 1 });
  });

  test("keeps a section that trains use", () => {
    expect(() => revised(before, (revision) => removeSection(revision, "CB"))).toThrow("2001");
  });
});

test("a kilometre post moves one station only", () => {
  const before = network("ABC", { AB: {}, BC: {} });
  const after = revised(before, (revision) => setPost(revision, "main", 1, 12_500));
  expect(postsOf(after, after.lines.get("main")!)).toEqual([0, 12_500, 20_000]);
  expect(() => revised(before, (revision) => setPost(revision, "main", 1, 21_000))).toThrow("km 20");
});

describe("norms", () => {
  const supplements = { start: 120, stop: 60 };
  const run = (seconds: number, more: Partial<Run> = {}) => ({
    seconds,
    starts: false,
    stops: false,
    estimated: false,
    ...more,
  });

  test("from a speed are rounded up, and need a length", () => {
    const section = { id: "AB", from: "A", to: "B" };
    expect(
      [60, 70].map((kmh) => normAtSpeed({ ...section, length: 10_000 }, kmh, 30, supplements)?.pure),
    ).toEqual([600, 540]);
    expect(normAtSpeed(section, 60, 30, supplements)).toBeNull();
  });

  test.each([
    ["take off the supplements", [run(720, { starts: true, stops: true }), run(600)], 540],
    ["leave out a slip", [run(60), run(600), run(660), run(3000)], 600],
    ["allow for rounding to the minute", [run(60), run(120), run(120)], 60],
    ["halve supplements that are most of the run", [run(240, { starts: true, stops: true })], 150],
    ["prefer timed runs", [run(500, { estimated: true }), run(600)], 600],
    ["make do with estimates", [run(500, { estimated: true }), run(0)], 500],
    ["drop supplements that are the whole run", [run(120, { starts: true, stops: true })], 120],
  ])("from trains %s", (_, runs, pure) => {
    expect(normOfRuns(runs, supplements)?.pure).toBe(pure);
  });

  test("from trains go by direction", () => {
    const runs = runsOf(network("AB", { BA: {} }, { trains: [train("A 08:00, B 08:10")] }));
    expect(runs({ section: "BA", category: "freight", direction: "forward" })).toEqual([]);
    expect(runs({ section: "BA", category: "freight", direction: "backward" })).toEqual([
      run(600, { starts: true, stops: true }),
    ]);
  });
});

describe("categories and calendars", () => {
  const before = network(
    "AB",
    { AB: { running_times: { freight: { forward: { pure: 60 } } } } },
    { trains: [train("A 08:00, B 08:10", { calendar: "mondays" })] },
  );

  test("in use need another in their place", () => {
    expect(() => revised(before, (revision) => removeCategory(revision, "freight", null))).toThrow(
      "take its place",
    );
    const after = revised(before, (revision) => {
      removeCategory(revision, "freight", "fast");
      removeCalendar(revision, "mondays", null);
    });
    expect(after.trains.get("t")).toEqual(train("A 08:00, B 08:10", { category: "fast" }));
    expect(after.sections.get("AB")!.running_times).toBeUndefined();
  });

  test("a toggled date is an exception until it is toggled back", () => {
    const toggled = (...dates: string[]) =>
      dates.reduce<Calendar>(withDateToggled, before.calendars.get("mondays")!);
    expect(datesOf(toggled("2027-06-07", "2027-06-09"), before.header.period!)).toEqual([
      "2027-06-09",
      "2027-06-14",
    ]);
    expect(toggled("2027-06-07", "2027-06-07")).toMatchObject({ added: [], removed: [] });
  });
});

describe("requests", () => {
  const before = network("ABC", { AB: {} }, { trains: [train("A 08:00, B 08:10", { number: "2003" })] });
  const first = {
    number: "2001",
    category: "freight",
    from: "A",
    to: "B",
    earliest: "23:00",
    latest: "23:30",
  };

  test("repeat with the free numbers of their parity", () => {
    const { requests } = revised(before, (revision) => addRequests(revision, first, 3, 2700));
    expect([...requests.values()].map(({ number, latest }) => `${number} ${latest}`)).toEqual([
      "2001 23:30",
      "2005 24:15",
      "2007 25:00",
    ]);
  });

  test("need a route", () => {
    expect(() => revised(before, (revision) => addRequests(revision, { ...first, to: "C" }, 1, 0))).toThrow(
      "from A to C",
    );
  });

  test("are typed as clock times and station names", () => {
    expect([readTime("0000"), readTime("2359"), readTime("0030", "23:00")]).toEqual([
      "00:00",
      "23:59",
      "24:30",
    ]);
    revised(before, (revision) => expect(readDwells(revision, "a 2; B 1,5")).toEqual({ A: 120, B: 90 }));
  });
});

describe("cells", () => {
  test("read back the minutes that they show", () => {
    for (let seconds = 0; seconds < 200; seconds++) expect(readMinutes(showMinutes(seconds))).toBe(seconds);
    for (const text of ["-1", "2:75", "soon", "1e3", ""]) expect(() => readMinutes(text)).toThrow("minutes");
  });

  test("read ranges of numbers", () => {
    expect(readRanges("1 – 98; 201")).toEqual([
      { first: 1, last: 98 },
      { first: 201, last: 201 },
    ]);
    expect(() => readRanges("98-1")).toThrow("98-1");
  });

  test("name the cell of a pasted block that is refused", () => {
    const rows = ["A", "B"].map((name) => ({ key: name, name }));
    const columns = [
      {
        title: "Crossing",
        width: 0,
        text: () => "",
        set: (_: unknown, __: unknown, text: string) => void readMinutes(text),
      },
    ];
    const paste = (text: string) => () =>
      revised(network("", {}), (revision) => enter(revision, pastedEntries(text, rows, columns)));
    expect(paste("1\r\nx\r\n")).toThrow("B, “Crossing”");
    expect(paste("1\n2\n3")).toThrow("does not fit");
  });
});
