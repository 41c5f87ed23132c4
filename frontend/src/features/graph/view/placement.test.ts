import { expect, test } from "vitest";
import { journeysOf } from "../scene/journeys";
import { sheet, train } from "../testing";
import { slotAlong } from "./placement";
import { Space } from "./space";
import { distanceTo, tracesOf } from "./traces";
import { Projection } from "./viewport";

const plot = { left: 0, top: 0, width: 800, height: 500 };
const label = { width: 30, height: 10, lift: 7, air: 0, tries: 12 };

function laidOut(count: number, start: number, end: number) {
  const trains = Array.from({ length: count }, (_, i) => train("A 10:00, B 11:00, C 12:00", { id: `t${i}` }));
  const ground = sheet("ABC", { AB: 10, BC: 10 }, { trains });
  const projection = new Projection({ start: start * 3600, end: end * 3600, from: 0, to: 1 }, plot);
  const space = new Space(plot);
  const traces = tracesOf(journeysOf(ground), projection);
  return { traces, slots: traces.flatMap((trace) => slotAlong(trace, projection, space, label) ?? []) };
}

test("numbers of trains on the same path never pile up", () => {
  const { slots } = laidOut(40, 9, 13);
  expect(slots.length).toBeGreaterThan(1);
  for (const one of slots) {
    expect(slots.filter(({ x, y }) => Math.hypot(x - one.x, y - one.y) < label.width)).toEqual([one]);
  }
});

test("a number lies along its line even when no station of the train is in view", () => {
  const { traces, slots } = laidOut(1, 10.1, 10.4);
  expect(distanceTo(traces[0]!, slots[0]!, 20)).toBeCloseTo(label.lift);
});

test("trains outside the hours in view are not laid out", () => {
  expect(laidOut(3, 14, 16).traces).toEqual([]);
});
