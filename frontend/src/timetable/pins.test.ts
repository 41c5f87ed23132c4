import { expect, test } from "vitest";
import { copiesOf } from "./copies";
import { Numberer } from "./numbering";
import { isPinned, withPin } from "./pins";
import { trimmed } from "./routes";
import { railway, run } from "./testing";

const train = run("2001", "A 08:00, B 08:13-08:15, C 08:28");

test("a call's two times are pinned apart", () => {
  const both = withPin(withPin(train, 1, "arrival", true), 1, "departure", true);
  const one = withPin(both, 1, "arrival", false);
  expect([both, one].map(({ calls }) => calls[1]!.pinned)).toEqual(["both", "departure"]);
  expect(withPin(one, 1, "departure", false)).toStrictEqual(train);
});

test("a copy has no lock and no pins", () => {
  const kept = { ...withPin(train, 1, "arrival", true), locked: true };
  const [copy] = copiesOf([kept], [0], new Numberer(railway([kept])), () => true);
  expect(copy).toStrictEqual({ ...train, id: copy!.id, number: "2003" });
});

test("a pin outlives the cutting of its call's other time, and can still be removed", () => {
  const cut = trimmed(railway(), withPin(train, 1, "arrival", true), 1, 2);
  expect(isPinned(cut.calls[0]!, "departure")).toBe(true);
  expect(withPin(cut, 0, "departure", false).calls[0]).not.toHaveProperty("pinned");
});
