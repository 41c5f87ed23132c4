import { describe, expect, test } from "vitest";
import type { Train } from "./model";
import { namesakes, Numberer, runsDown } from "./numbering";
import { railway, run } from "./testing";
import { fromDocument } from "./timetable";

const DOWN = "A 08:00, B 08:13, C 08:30";

describe("new numbers", () => {
  test("come from the range, odd down and even up, skipping those in use anywhere on a way", () => {
    const numberer = new Numberer(railway([run("2001", DOWN, {}, { 1: { number: "2002" } })]));
    expect([true, false, true].map((down) => numberer.next("freight", down))).toEqual([
      "2003",
      "2004",
      "2005",
    ]);
    expect(numberer.exhausted.size).toBe(0);
    expect(numberer.next("freight", true)).toBe("2007");
    expect([...numberer.exhausted]).toEqual(["freight"]);
  });

  test("follow the original's, then fill the gaps before it", () => {
    const numberer = new Numberer(railway([run("2003", DOWN)]));
    const next = () => numberer.next("freight", true, { number: "2003", odd: true });
    expect([next(), next()]).toEqual(["2005", "2001"]);
  });

  test("with no range count on from the category's highest, and keep out of others' ranges", () => {
    const after = (...numbers: string[]) =>
      new Numberer(railway(numbers.map((number) => run(number, DOWN, { category: "passenger" })))).next(
        "passenger",
        true,
      );
    expect(after()).toBe("1");
    expect(after("G007", "G010")).toBe("G011");
    expect(after("1999")).toBe("2007");
    expect(after("Express")).toBe("1");
  });

  test("may be those of the trains that are being renumbered", () => {
    const train = run("2001", DOWN);
    expect(new Numberer(railway([train]), [train]).next("freight", true)).toBe("2001");
  });
});

test("the direction is by the line in view, or else by the train's own line", () => {
  const main = { id: "main", name: "", stations: [..."ABCD"] };
  const loop = { id: "loop", name: "", stations: [..."DEB"] };
  expect(runsDown(run("1", DOWN), main, [main, loop])).toBe(true);
  expect(runsDown(run("1", "E 08:00, B 08:10, A 08:20"), main, [main, loop])).toBe(false);
  expect(runsDown(run("1", "B 08:00, E 08:10"), main, [main, loop])).toBe(false);
  const ring = { id: "ring", name: "", stations: [..."BCDEB"] };
  expect(runsDown(run("1", "E 08:00, B 08:10"), ring, [ring])).toBe(true);
});

describe("a number used twice", () => {
  const one = run("1", DOWN, { calendar: "mon" });
  const twice = (other: Train, parts = {}) =>
    [...namesakes(railway([one, other], parts), one)].map(({ other }) => other.id);

  test("is found on a shared date, also where it is taken on the way", () => {
    expect(twice(run("2", DOWN, { number: "1" }))).toEqual(["2"]);
    expect(twice(run("2", DOWN, {}, { 1: { number: "1" } }))).toEqual(["2"]);
  });

  test("is not, where the dates never meet or one replaces the other", () => {
    expect(twice(run("2", DOWN, { number: "1", calendar: "tue" }))).toEqual([]);
    expect(twice(run("2", DOWN, { number: "1", replaces: "1" }))).toEqual([]);
    const cancellations = [{ id: "c", train: "2", calendar: "mon" }];
    expect(twice(run("2", DOWN, { number: "1" }), { cancellations })).toEqual([]);
  });

  test("is found in a timetable of one endless day", () => {
    const trains = [run("1", DOWN), run("2", DOWN, { number: "1" })];
    const timetable = fromDocument({ format: "nitka/1", name: "", timezone: "UTC", trains });
    expect([...namesakes(timetable, trains[0]!)]).toHaveLength(1);
  });
});

test("a neighbour's number is not given again, and requests carry a series on", () => {
  const request = { id: "r", number: "2015", category: "bare", from: "A", to: "B", earliest: "", latest: "" };
  const timetable = { ...railway(), requests: new Map([["r", request]]) };
  const theirs = { id: "t", number: "2016", category: "bare", calls: [] };
  expect(new Numberer({ ...timetable, categories: new Map() }, [], [theirs]).next("bare", false)).toBe(
    "2018",
  );
});
