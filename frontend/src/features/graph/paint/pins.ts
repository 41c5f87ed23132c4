import type { Pin } from "../props";
import type { Frame } from "../view/frame";
import type { Point } from "../view/viewport";
import type { Pen } from "./pen";
import { COLOURS } from "./theme";

const STEM = 18;

/** The place itself, and its label: above it unless that would leave the plot. */
export function pinPoints({ scene, projection }: Frame, pin: Pin): { foot: Point; head: Point } | undefined {
  const row = scene.axis.rowsOf.get(pin.station)?.[0];
  if (!row) return undefined;
  const foot = { x: projection.x(pin.time - scene.day.start), y: projection.y(row.position) };
  return { foot, head: { x: foot.x, y: foot.y + (foot.y - projection.plot.top < 2 * STEM ? STEM : -STEM) } };
}

export function paintPins(pen: Pen, frame: Frame, pins: readonly Pin[]): void {
  if (pins.length === 0) return;
  pen.within(frame.projection.plot, () => {
    for (const pin of pins) {
      const points = pinPoints(frame, pin);
      if (!points) continue;
      const { foot, head } = points;
      pen.rule(foot.x, foot.y, head.x, head.y, COLOURS.ink);
      pen.fill(foot.x - 2, foot.y - 2, 5, 5, COLOURS.ink);
      pen.tag(pin.label, head, COLOURS.ink, pin.active);
    }
  });
}
