import { describe, expect, test } from "vitest";
import { atPace, type End, extended, returnCalls, timedCalls, trimmed, withoutNorms } from "./routes";
import { railway, routeOf, run } from "./testing";
import { withTracks } from "./visits";
import { wayThrough } from "./ways";

const timetable = railway();
const through = run("1", "A 08:00, B 08:12, C 08:23-08:25, D 08:38", {}, { 2: { dwell: 120 } });

test("the way is the shortest through its waypoints, or names the gap", () => {
  expect(wayThrough(timetable, ["A", "D"])).toEqual({ way: [..."ABCD"] });
  expect(wayThrough(timetable, ["A", "E", "D"])).toEqual({ way: [..."ABED"] });
  expect(wayThrough(timetable, ["A", "C", "A"])).toEqual({ way: [..."ABCBA"] });
  expect(wayThrough(timetable, ["A", "B", "Z"])).toEqual({ gap: ["B", "Z"] });
});

describe("a new train", () => {
  const lay = (way: string, end: End, time: number) => {
    const waypoints = [...way].map((station) => ({ station, dwell: station === "C" ? 120 : null }));
    const guess = atPace(timetable, { speed: 30, minutes: 5 });
    return routeOf({ calls: timedCalls(timetable, "freight", waypoints, { end, time }, guess) });
  };

  test("runs by the norms, with supplements only where it stops", () => {
    expect(lay("ABCD", "first", 8 * 3600)).toBe(routeOf(through));
  });

  test("can be timed by its arrival, also back over midnight", () => {
    expect(lay("AB", "last", 300)).toBe("A -00:08, B 00:05");
  });

  test("runs at the given speed where there is no norm", () => {
    expect(withoutNorms(timetable, "freight", [..."ABED"])).toEqual({ speed: 2, minutes: 0 });
    expect(lay("ABED", "first", 0)).toBe("A 00:00, B 00:12, E 00:32, D 01:02");
  });

  test("takes tracks that are long enough, have a platform if need be, and are free", () => {
    const tracks = (...given: Parameters<typeof withTracks>) =>
      withTracks(...given)
        .calls.map(({ track }) => track)
        .join("");
    expect(tracks(timetable, through)).toBe("1111");
    expect(tracks(timetable, { ...through, length: 800 })).toBe("2122");
    const passenger = { ...through, category: "passenger" };
    expect(tracks(timetable, passenger)).toBe("2122");
    const yesterdays = run("2", "D 32:00, C 32:20-32:30, B 32:50", {}, { 1: { track: "2" } });
    expect(tracks(railway([yesterdays]), passenger)).toBe("2132");
  });
});

describe("trimming", () => {
  test("the first call leaves a train that starts with a departure, early enough to get going", () => {
    const rest = trimmed(timetable, through, 1, 3);
    expect(routeOf(rest)).toBe("B 08:10, C 08:23-08:25, D 08:38");
    expect(rest.calls[0]).toEqual({ station: "B", departure: "08:10" });
  });

  test("drops what only made sense on the way, and keeps the number it had there", () => {
    const onward = { dwell: 120, coupled_to: "2", section_track: 1, number: "3" };
    const train = run("1", routeOf(through), { turns_into: { train: "2" } }, { 2: onward });
    const front = trimmed(timetable, train, 0, 2);
    expect(front.calls[2]).toEqual({ station: "C", arrival: "08:23" });
    expect(front).not.toHaveProperty("turns_into");
    expect(trimmed(timetable, train, 2, 3)).toMatchObject({ number: "3", turns_into: { train: "2" } });
  });

  test("never leaves less than a section", () => {
    expect(trimmed(timetable, through, 3, 3)).toBe(through);
  });
});

test("extending keeps the old times, at whichever end is nearer", () => {
  const short = run("1", "B 08:00, C 08:13");
  expect(routeOf(extended(timetable, short, "D"))).toBe("B 08:00, C 08:13-08:14, D 08:27");
  expect(routeOf(extended(timetable, short, "A"))).toBe("A 07:46, B 07:59-08:00, C 08:13");
  // No norm there: as fast as it runs elsewhere.
  expect(routeOf(extended(timetable, short, "E"))).toBe("E 07:46, B 07:59-08:00, C 08:13");
  expect(extended(timetable, short, "Z")).toBe(short);
});

test("a return working has the other direction's norms and the required stops, but not the waits", () => {
  const waiting = run("1", "A 08:00, B 08:13-08:30, C 08:43-08:50, D 09:03", {}, { 2: { dwell: 120 } });
  expect(routeOf({ calls: returnCalls(timetable, waiting, 36_000) })).toBe(
    "D 10:00, C 10:15-10:17, B 10:31, A 10:44",
  );
  expect(routeOf({ calls: returnCalls(timetable, run("1", "B 08:00, E 08:07"), 0) })).toBe(
    "E 00:00, B 00:07",
  );
});
