import { expect, test } from "vitest";
import type { Mark } from "../scene/marks";
import { conflict } from "../testing";
import { clustersOf } from "./clusters";
import { Projection, WHOLE } from "./viewport";

const projection = new Projection(WHOLE, { left: 100, top: 30, width: 800, height: 500 });

function mark(time: number, position: number, kind: Mark["kind"] = "error"): Mark {
  return { conflict: conflict("AB", time), kind, time, position };
}

test("thousands of marks become a few clusters that count them all", () => {
  const marks = Array.from({ length: 5000 }, (_, i) => mark(i * 17, (i * 0.618) % 1));
  const clusters = clustersOf(marks, projection, null);
  expect(clusters.length).toBeLessThan(50);
  expect(clusters.flatMap((cluster) => cluster.marks)).toHaveLength(5000);
});

test("the active conflict and early warnings are never swallowed by a cluster", () => {
  const marks = [mark(1000, 0.5), mark(1001, 0.5), mark(1002, 0.5, "warning"), mark(1003, 0.5, "early")];
  const clusters = clustersOf(marks, projection, "AB1001");
  expect(clusters.map(({ kind, active, marks }) => [kind, active, marks.length])).toEqual([
    ["error", false, 2],
    ["early", false, 1],
    ["error", true, 1],
  ]);
});
