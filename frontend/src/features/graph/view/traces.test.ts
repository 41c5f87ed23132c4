import { expect, test } from "vitest";
import { journeysOf } from "../scene/journeys";
import { sheet, train } from "../testing";
import { handlesOf } from "./handles";
import { crosses, numberedParts, tracesOf } from "./traces";
import { Projection } from "./viewport";

const plot = { left: 0, top: 0, width: 720, height: 440 };
const view = { start: 10 * 3600, end: 12 * 3600, from: 0, to: 1 };
const stations = [..."ABC"].map((id) => ({ id, name: id, tracks: [{ id: "1" }, { id: "2" }] }));

function laidOut(route: string, atB: object, open = "") {
  const plain = train(route);
  const trains = [{ ...plain, calls: plain.calls.with(1, { ...plain.calls[1]!, ...atB }) }];
  const ground = sheet("ABC", { AB: 10, BC: 10 }, { stations, trains });
  const { rows } = ground.axis;
  const projection = new Projection(
    view,
    plot,
    rows.filter(({ id }) => open.includes(id)),
  );
  return { rows, projection, trace: tracesOf(journeysOf(ground), projection)[0]! };
}

test("in an open station a train stands on its track, between the rims", () => {
  const { rows, projection, trace } = laidOut("A 10:00, B 10:30 10:40, C 11:00", { track: "1" }, "B");
  expect(trace.ys.filter((_, i) => i % 2)).toEqual([20, 196, 204, 244, 420]);
  expect(trace.xs.slice(2, 8)).toEqual([180, 180, 180, 240, 240, 240]);
  expect([190, 204, 220, 300].map((y) => rows[1]!.lanes[projection.laneAt(rows[1]!, y)])).toEqual([
    "1",
    "1",
    "2",
    null,
  ]);
  for (const position of [0, 0.2, 0.5, 0.9])
    expect(projection.position(projection.y(position))).toBeCloseTo(position);
});

test("each part of a train has its own number", () => {
  const { trace } = laidOut("A 10:00, B 10:30 10:40, C 11:00", { number: "2002" });
  expect(numberedParts(trace).map(({ visits, ys }) => [visits[0]!.number, ys[0], ys.at(-1)])).toEqual([
    ["2001", 20, 220],
    ["2002", 220, 420],
  ]);
});

test("a pass has half a handle for each time, and the ends a whole one", () => {
  const { trace, projection } = laidOut("A 10:00, B 10:30, C 11:00", {});
  expect(
    handlesOf([trace], projection)
      .map(({ visit, field, half }) => `${visit.row.id} ${field} ${half}`)
      .sort(),
  ).toEqual(["A departure false", "B arrival true", "B departure true", "C arrival false"]);
});

test("a frame catches a train between its stations", () => {
  const { trace } = laidOut("A 10:00, B 10:30, C 11:00", {});
  expect(crosses(trace, { left: 80, top: 110, width: 20, height: 20 })).toBe(true);
  expect(crosses(trace, { left: 140, top: 40, width: 20, height: 20 })).toBe(false);
});
