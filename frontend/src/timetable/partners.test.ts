import { describe, expect, test } from "vitest";
import { type LinkKind, linksFrom, withLink, withoutLink } from "./links";
import type { Train } from "./model";
import { candidates, couplingsBroken, inStep, linksOf, meetingOf, misfitOf } from "./partners";
import { railway, routeOf, run } from "./testing";
import type { Timetable } from "./timetable";

const offered = (kind: LinkKind, index: number, train: Train, ...others: Train[]) =>
  candidates(railway([train, ...others]), { kind, train, index }, 300).map((each) => each.train.id);
const misfit = (train: Train, other: Train) => misfitOf(railway([train, other]), linksFrom(train)[0]!);

describe("a turnround", () => {
  const late = run("1", "A 23:00, B 23:50", { calendar: "mon" });

  test("is offered the free trains that start there late enough on a matching date, the soonest first", () => {
    const others = [
      run("next day", "B 00:20, A 00:40", { calendar: "tue" }),
      run("soonest", "B 23:55, A 24:20"),
      run("too soon", "B 23:52, A 24:20"),
      run("wrong date", "B 00:10, A 00:40", { calendar: "mon" }),
      run("passing", "C 23:40, B 23:58, A 24:20"),
      run("taken", "B 23:57, A 24:20"),
      run("taker", "C 23:00, B 23:30", { turns_into: { train: "taken" } }),
    ];
    expect(offered("turnround", 1, late, ...others)).toEqual(["soonest", "next day"]);
  });

  test("says why it no longer fits", () => {
    const turning = { ...late, turns_into: { train: "2", least: 600 } };
    expect(misfit(turning, run("2", "B 00:00, A 00:20"))).toBeUndefined();
    expect(misfit(turning, run("2", "B 23:55, A 24:20"))).toBe("tooShort");
    expect(misfit(turning, run("2", "C 00:00, B 00:20"))).toBe("elsewhere");
    expect(misfit(turning, run("2", "B 00:00, A 00:20", { calendar: "mon" }))).toBe("noDate");
  });
});

describe("a connection", () => {
  const feeder = run("1", "E 07:50, B 08:00");

  test("is offered only trains that passengers can board", () => {
    const route = "A 08:00, B 08:10-08:12, C 08:30";
    const others = [
      run("stops", route),
      run("technical", route, {}, { 1: { technical: true } }),
      run("passes", "A 08:00, B 08:10, C 08:30"),
      run("ends", "A 08:00, B 08:10"),
    ];
    expect(offered("connection", 1, feeder, ...others)).toEqual(["stops"]);
  });

  test("shows from both trains, and comes off without a trace", () => {
    const linked = withLink({ kind: "connection", train: feeder, other: "2", index: 1, until: 1, least: 0 });
    const onward = run("2", "B 08:05, C 08:20");
    const [link] = linksOf(railway([linked, onward]), onward);
    expect(linked.calls[1]!.connections).toEqual([{ train: "2" }]);
    expect(withLink({ ...link!, least: 60 }).calls[1]!.connections).toEqual([{ train: "2", least: 60 }]);
    expect(withoutLink(link!)).toEqual(feeder);
  });
});

test("a coupled train takes over the other's times and tracks, and the rest of its path follows", () => {
  const leader = run("2", "B 00:05, C 00:20-00:22, D 00:40", {}, { 1: { track: "2", dwell: 60 } });
  const coupled = { coupled_to: "2" };
  const train = run(
    "1",
    "A 23:40, B 23:50-23:55, C 24:08, D 24:20-24:25, E 24:45",
    {},
    { 1: coupled, 2: coupled },
  );
  expect(linksFrom(train)).toMatchObject([{ kind: "coupling", index: 1, until: 3 }]);
  expect(misfit(train, leader)).toBe("times");

  const [link] = linksFrom(train);
  const after = inStep(link!, meetingOf(railway([train, leader]), link!)!);
  expect(routeOf(after)).toBe("A 23:50, B 24:00-24:05, C 24:20-24:22, D 24:40-24:45, E 25:05");
  expect(after.calls[2]!.track).toBe("2");
  expect(misfit(after, leader)).toBeUndefined();
  expect(misfit(after, run("2", routeOf(leader), {}, { 1: { track: "3" } }))).toBe("tracks");
  expect(misfit(after, run("2", routeOf(leader), {}, { 0: { section_track: 1 } }))).toBeUndefined();
  expect(misfit(after, run("2", "B 00:05, C 00:20"))).toBe("elsewhere");
});

test("a coupling is broken by moving one of its trains, and only the first time", () => {
  const pair = (one: string, other: string) =>
    railway([run("1", `A 08:00, B ${one}`), run("3", `A 08:00, B ${other}`, {}, { 0: { coupled_to: "1" } })]);
  const broken = (before: Timetable, after: Timetable) =>
    couplingsBroken(before, after, [after.trains.get("1")!]).map(({ train }) => train.id);
  expect(broken(pair("08:10", "08:10"), pair("08:11", "08:10"))).toEqual(["3"]);
  expect(broken(pair("08:10", "08:10"), pair("08:11", "08:11"))).toEqual([]);
  expect(broken(pair("08:11", "08:10"), pair("08:12", "08:10"))).toEqual([]);
});
