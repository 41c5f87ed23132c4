import { describe, expect, test } from "vitest";
import type { Train } from "./model";
import { backwardsAt, readTypedTime, retimed, shifted, timeLimits, withStop } from "./retiming";
import { formatTime, parseTime } from "./times";
import { fromDocument } from "./timetable";

const norm = { pure: 360, start: 120, stop: 60 };
const timetable = fromDocument({
  format: "nitka/1",
  name: "",
  timezone: "UTC",
  sections: ["AB", "AC"].map((id) => ({
    id,
    from: id[0]!,
    to: id[1]!,
    running_times: { c: { forward: norm, backward: norm } },
  })),
});

// Out to B and back: A is visited twice.
const train: Train = {
  id: "t",
  number: "1",
  category: "c",
  calls: [
    { station: "A", departure: "00:05" },
    { station: "B", arrival: "00:15:30", departure: "00:20", dwell: 60 },
    { station: "A", arrival: "00:30", departure: "00:30", estimated: true },
    { station: "C", arrival: "00:40" },
  ],
};
const times = ({ calls }: Train) =>
  calls.flatMap((call) => [call.arrival ?? [], call.departure ?? []].flat()).join(" ");

test("shifting keeps every duration, also back across midnight", () => {
  expect(times(shifted(train, -600))).toBe("-00:05 00:05:30 00:10 00:20 00:20 00:30");
  expect(shifted(shifted(train, -600), 600)).toEqual(train);
});

describe("a typed time", () => {
  test("moves the later times with it", () => {
    expect(times(retimed(timetable, train, 1, "departure", parseTime("00:25"), "later"))).toBe(
      "00:05 00:15:30 00:25 00:35 00:35 00:45",
    );
  });

  test("or only itself, leaving the other visit to the station alone", () => {
    const after = retimed(timetable, train, 2, "arrival", parseTime("00:32"), "alone");
    expect(times(after)).toBe("00:05 00:15:30 00:20 00:32 00:32 00:40");
    expect(after.calls[2]!.estimated).toBeUndefined();
  });

  test("may be found to run backwards", () => {
    expect(backwardsAt(train)).toBeNull();
    expect(
      backwardsAt(retimed(timetable, train, 1, "departure", parseTime("00:35"), "alone"))?.previous?.station,
    ).toBe("B");
  });

  test.each([
    ["1435", "14:00", "14:35"],
    ["935", "09:00", "09:35"],
    ["14.35", "14:00", "14:35"],
    ["143530", "14:00", "14:35:30"],
    ["0010", "23:55", "24:10"],
    ["23:50", "00:05", "-00:10"],
    ["49:10", "01:00", "49:10"],
  ])("%s near %s is %s", (text, near, time) => {
    expect(formatTime(readTypedTime(text, parseTime(near))!)).toBe(time);
  });

  test.each(["", "14", "14:65", "noon"])("“%s” is no time", (text) => {
    expect(readTypedTime(text, 0)).toBeNull();
  });
});

describe("a new stop", () => {
  test("gains the braking and starting supplements, and loses them again", () => {
    const stopping = withStop(timetable, train, 2, 180);
    expect(times(stopping)).toBe("00:05 00:15:30 00:20 00:31 00:34 00:46");
    expect(times(withStop(timetable, stopping, 2, null))).toBe(times(train));
  });

  test.each([
    ["departure", "00:35", "later", "00:05 00:15:30 00:20 00:31 00:35 00:47", "00:31"],
    ["arrival", "00:25", "earlier", "-00:01 00:09:30 00:14 00:25 00:28 00:40", "00:28"],
  ] as const)("is also made by moving the %s of a pass", (field, time, reach, expected, closed) => {
    const stopping = retimed(timetable, train, 2, field, parseTime(time), reach);
    expect(times(stopping)).toBe(expected);
    expect(times(retimed(timetable, stopping, 2, field, parseTime(closed), reach))).toBe(times(train));
  });

  test("is not taken out by running faster than the norm", () => {
    const tight = retimed(timetable, train, 1, "arrival", parseTime("00:13"), "alone");
    expect(withStop(timetable, tight, 1, null).calls[1]).toEqual({
      station: "B",
      arrival: "00:13",
      departure: "00:13",
    });
  });
});

test("within its limits no time runs backwards, and a minute beyond them one does", () => {
  for (const [index, call] of train.calls.entries()) {
    for (const field of (["arrival", "departure"] as const).filter((each) => call[each])) {
      for (const reach of ["alone", "later", "earlier"] as const) {
        const [least, most] = timeLimits(train, index, field, reach);
        for (let time = -600; time <= 3600; time += 30) {
          if (time < least || time > most) continue;
          expect(backwardsAt(retimed(timetable, train, index, field, time, reach))).toBeNull();
        }
        for (const time of [least - 60, most + 60].filter(Number.isFinite)) {
          expect(backwardsAt(retimed(timetable, train, index, field, time, reach))).not.toBeNull();
        }
      }
    }
  }
});
