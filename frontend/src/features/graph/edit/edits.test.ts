import { expect, test } from "vitest";
import { parseTime } from "@/timetable/times";
import { sheet, train } from "../testing";
import { withCoupled } from "@/timetable/links";
import { changesNothing, nudged, snapped, timeEdit, trackEdit } from "./edits";

const { timetable } = sheet("ABC", { AB: 10, BC: 10 });
const stopping = train("A 10:00, B 10:10:20 10:15, C 10:30");
const arrival = { train: "t", call: 1, field: "arrival" } as const;

test("a dragged time stops at its neighbours", () => {
  const draggedTo = (time: string) =>
    timeEdit(timetable, stopping, arrival, parseTime(time), "alone").after.calls[1]!.arrival;
  expect(["09:00", "10:12", "11:00"].map(draggedTo)).toEqual(["10:00", "10:12", "10:15"]);
});

test("a drag snaps to its step, unless a magnet is near", () => {
  expect([-20, 100, 205, 250].map((seconds) => snapped(seconds, 60, [212], 10))).toEqual([0, 120, 212, 240]);
});

test("a nudge lands on the step", () => {
  expect([-1, 1].map((direction) => nudged(stopping, arrival, 60, direction))).toEqual(
    ["10:10", "10:11"].map(parseTime),
  );
});

test("changing a track changes nothing else", () => {
  const { after } = trackEdit(stopping, 1, "2");
  expect(after.calls[1]).toEqual({ ...stopping.calls[1], track: "2" });
  expect(trackEdit(after, 1, null).after).toEqual(stopping);
  expect(changesNothing(trackEdit(after, 1, "2"))).toBe(true);
});

test("coupled trains move together, whichever of them says so", () => {
  const calls = stopping.calls.with(0, { ...stopping.calls[0]!, coupled_to: "t" });
  const trains = [
    stopping,
    { ...stopping, id: "alone" },
    ...["u", "v"].map((id) => ({ ...stopping, id, calls })),
  ];
  const coupled = withCoupled(sheet("ABC", { AB: 10, BC: 10 }, { trains }).timetable, ["u"]);
  expect(coupled.map(({ id }) => id)).toEqual(["u", "t", "v"]);
});
