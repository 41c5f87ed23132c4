/** The band in which the selected train can move freely, and what ends it. */
import type { Blocker } from "../scene/room";
import type { Frame } from "../view/frame";
import type { Space } from "../view/space";
import { tracesOf } from "../view/traces";
import { contains, Projection, type Point } from "../view/viewport";
import { othersText, signedText } from "../words";
import { TAG_HEIGHT, type Pen } from "./pen";
import { COLOURS } from "./theme";

export function paintRoom({ context }: Pen, { scene: { room }, projection }: Frame): void {
  if (!room) return;
  const { view, plot, open, perSecond } = projection;
  // The band shows also where the train itself is beyond the edge of the plot.
  const reach = Math.max(...room.edges.map(({ seconds }) => Math.abs(seconds)));
  const wide = new Projection(
    { ...view, start: view.start - reach, end: view.end + reach },
    { ...plot, left: plot.left - reach * perSecond, width: plot.width + 2 * reach * perSecond },
    open,
  );
  context.save();
  context.fillStyle = context.strokeStyle = COLOURS.selection;
  context.lineWidth = 1;
  context.setLineDash([3, 3]);
  for (const { xs, ys } of tracesOf(room.journeys, wide)) {
    for (const { seconds, conflict } of room.edges) {
      if (seconds === 0) continue;
      context.beginPath();
      xs.forEach((x, i) => context.lineTo(x + seconds * perSecond, ys[i]!));
      context.globalAlpha = 0.7;
      if (conflict) context.stroke();
      for (let i = xs.length - 1; i >= 0; i--) context.lineTo(xs[i]!, ys[i]!);
      context.globalAlpha = conflict ? 0.13 : 0.05;
      context.fill();
    }
  }
  context.restore();
}

export function blockerPoint({ time, position }: Blocker, projection: Projection): Point {
  return { x: projection.x(time), y: projection.y(position) };
}

/** A buffer stop at each, with how far off it is and which train it is. */
export function paintBlockers(pen: Pen, { scene, projection }: Frame, space: Space): void {
  for (const blocker of scene.room?.blockers ?? []) {
    const { x, y } = blockerPoint(blocker, projection);
    if (!contains(projection.plot, x, y)) continue;
    pen.fill(x - 2.5, y - 7, 5, 14, COLOURS.white);
    pen.fill(x - 1.5, y - 6, 3, 12, COLOURS.room);
    const text = [signedText(blocker.seconds), othersText(scene, blocker.conflict, scene.selectedTrain)]
      .filter(Boolean)
      .join(" · ");
    const width = pen.tagWidth(text);
    const at = [0, -1, 1, -2, 2]
      .map((row) => ({ x: x + blocker.side * (width / 2 + 8), y: y + row * TAG_HEIGHT }))
      .find(({ x, y }) => space.claim(x, y, width, TAG_HEIGHT));
    if (at) pen.tag(text, at, COLOURS.room, false);
  }
}
