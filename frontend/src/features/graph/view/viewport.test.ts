import { expect, test } from "vitest";
import { EARLIEST, LATEST } from "../scene/days";
import { conflict, sheet, train } from "../testing";
import { frameConflict, frameTrains } from "./framing";
import { Projection, readViewport, WHOLE, writeViewport } from "./viewport";

const plot = { left: 100, top: 30, width: 800, height: 500 };
const whole = new Projection(WHOLE, plot);
const cursor = { x: 300, y: 200 };

test("zooming keeps what is under the cursor there, also at the limit", () => {
  for (const factor of [3, 1e6]) {
    const zoomed = new Projection(whole.zoomed(cursor, factor, factor), plot);
    expect(zoomed.time(cursor.x)).toBeCloseTo(whole.time(cursor.x));
    expect(zoomed.position(cursor.y)).toBeCloseTo(whole.position(cursor.y));
    expect(zoomed.view.end - zoomed.view.start).toBeCloseTo(Math.max(600, 86_400 / factor));
  }
});

test("the view stops a few hours past midnight and at the ends of the line", () => {
  expect(whole.panned(1e5, 1e5)).toEqual({ start: EARLIEST, end: EARLIEST + 86_400, from: 0, to: 1 });
  expect(whole.zoomed(cursor, 0.01, 0.01)).toEqual({ start: EARLIEST, end: LATEST, from: 0, to: 1 });
});

test("a train or conflict on a later day of its journey is framed on the clock of the day shown", () => {
  const scene = { ...sheet("AB", { AB: 10, XY: 10 }), journeys: [] };
  expect(frameTrains(scene, [train("A 58:00, B 59:00")])).toMatchObject({
    start: 9.5 * 3600,
    end: 11.5 * 3600,
  });
  expect(frameConflict(scene, WHOLE, conflict("AB", 58 * 3600))).toMatchObject({ start: 8.5 * 3600 });
  expect(frameTrains(scene, [train("X 08:00, Y 09:00")])).toBeNull();
});

test("a view survives the address bar, and nonsense there shows everything", () => {
  const view = { start: -1800, end: 5400, from: 0.25, to: 0.5 };
  expect(readViewport(writeViewport(view))).toEqual(view);
  expect(writeViewport(WHOLE)).toBeNull();
  for (const text of [null, "", "1_2", "9_1_0_1", "a_b_c_d", "0_Infinity_0_1"])
    expect(readViewport(text)).toBe(WHOLE);
});

test("the wheel opens out a long line and closes it again, and leaves a short one whole", () => {
  expect(whole.distanceFactor(12, 20)).toBe(1);
  const closer = new Projection(whole.zoomed(cursor, 12, whole.distanceFactor(12, 66)), plot);
  expect(closer.view.to - closer.view.from).toBeLessThan(0.5);
  const back = closer.zoomed(cursor, 1 / 12, closer.distanceFactor(1 / 12, 66));
  expect(back.to - back.from).toBeCloseTo(1);
});
