import { describe, expect, test } from "vitest";
import type { Train } from "@/timetable/model";
import { formatTime, parseTime } from "@/timetable/times";
import { backwardsAt, readTypedTime, retimed, shifted } from "./retiming";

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
    expect(times(retimed(train, 1, "departure", parseTime("00:25"), true))).toBe(
      "00:05 00:15:30 00:25 00:35 00:35 00:45",
    );
  });

  test("or only itself, leaving the other visit to the station alone", () => {
    const after = retimed(train, 2, "arrival", parseTime("00:32"), false);
    expect(times(after)).toBe("00:05 00:15:30 00:20 00:32 00:32 00:40");
    expect(after.calls[2]!.estimated).toBeUndefined();
  });

  test("may be found to run backwards", () => {
    expect(backwardsAt(train)).toBeNull();
    expect(backwardsAt(retimed(train, 1, "departure", parseTime("00:35"), false))?.previous?.station).toBe(
      "B",
    );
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
