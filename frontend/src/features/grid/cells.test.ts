import { expect, test } from "vitest";
import { run } from "@/timetable/testing";
import { locate, rowsOf } from "./cells";
import { legsOf } from "./legs";

function table(stations: string) {
  const line = { id: "main", name: "Main", stations: [...stations] };
  const legs = legsOf(line, run("1", "B 08:00, C 08:10, D 08:20"));
  return { legs, rows: rowsOf(line, legs, false, false) };
}

test("a cell stays with its station when the line gains one above it", () => {
  const { legs, rows } = table("BCD");
  expect(locate(table("ABCD"), { leg: legs[0]!, row: rows[1]! })).toEqual({ column: 0, row: 2 });
});

test("a ring's two rows for one station are told apart", () => {
  const ring = table("BCDEB");
  expect(locate(ring, { leg: ring.legs[0]!, row: ring.rows[4]! }).row).toBe(4);
});
