import { expect, test } from "vitest";
import { layOut } from "./lanes";

/** "m:ab" is the commit m with the parents a and b. */
const history = (text: string) =>
  text.split(" ").map((commit) => ({ id: commit[0]!, parents: [...commit.slice(2)] }));

test("a merged branch leaves the trunk and comes back", () => {
  expect(layOut(history("m:ab b:r a:r r:"), "m")).toEqual([
    { lane: 0, through: [], above: [], below: [0, 1] },
    { lane: 1, through: [0], above: [1], below: [1] },
    { lane: 0, through: [1], above: [0], below: [0] },
    { lane: 0, through: [], above: [0, 1], below: [] },
  ]);
});

test("the trunk keeps its lane when a branch has the newest commit", () => {
  expect(layOut(history("c:b b:t t:r r:"), "t").map((row) => row.lane)).toEqual([1, 1, 0, 0]);
});

test("in a criss-cross history every line that leaves a row enters the next", () => {
  const rows = layOut(history("x:ab y:ba a:r b:r r:"), "x");
  const sorted = (...lanes: number[][]) => [...new Set(lanes.flat())].sort();
  rows.slice(1).forEach((row, index) => {
    expect(sorted(row.through, row.above)).toEqual(sorted(rows[index]!.through, rows[index]!.below));
  });
});
