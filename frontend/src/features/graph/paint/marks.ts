/** A red disc is an error, an amber triangle a warning, a hollow magenta diamond an early warning. */
import type { MarkKind } from "../scene/marks";
import type { Cluster } from "../view/clusters";
import type { Space } from "../view/space";
import type { Point } from "../view/viewport";
import { shortfallText } from "../words";
import { TAG_HEIGHT, type Pen } from "./pen";
import { COLOURS, FONTS } from "./theme";

export interface MarkLabel extends Point {
  text: string;
  cluster: Cluster;
}

const INK: Record<MarkKind, string> = {
  error: COLOURS.error,
  warning: COLOURS.warningInk,
  early: COLOURS.early,
};

export function radiusOf({ marks, active }: Cluster): number {
  return active ? 8.5 : marks.length === 1 ? 6.5 : marks.length < 10 ? 7.5 : marks.length < 100 ? 9 : 11;
}

/** Takes room for the marks, then for the words beside them. */
export function placeMarks(pen: Pen, clusters: readonly Cluster[], space: Space): MarkLabel[] {
  for (const cluster of clusters)
    space.reserve(cluster.x, cluster.y, 2 * radiusOf(cluster), 2 * radiusOf(cluster));
  const labels: MarkLabel[] = [];
  for (const cluster of clusters.toSorted((a, b) => Number(b.active) - Number(a.active))) {
    const text = cluster.marks.length === 1 && shortfallText(cluster.marks[0].conflict);
    if (!text) continue;
    const width = pen.tagWidth(text);
    const gap = radiusOf(cluster) + 3.5;
    const [dx, dy] = [gap + width / 2, gap + TAG_HEIGHT / 2];
    const sides = [
      { x: dx, y: 0 },
      { x: -dx, y: 0 },
      { x: 0, y: -dy },
      { x: 0, y: dy },
    ];
    const side = sides.find(({ x, y }) => space.claim(cluster.x + x, cluster.y + y, width, TAG_HEIGHT));
    if (side) labels.push({ x: cluster.x + side.x, y: cluster.y + side.y, text, cluster });
  }
  return labels;
}

export function paintMarks(
  pen: Pen,
  clusters: readonly Cluster[],
  labels: readonly MarkLabel[],
  hovered?: Cluster,
): void {
  for (const cluster of clusters) paintMark(pen, cluster, cluster.active || cluster === hovered);
  for (const label of labels) pen.tag(label.text, label, INK[label.cluster.kind], label.cluster.active);
}

function paintMark(pen: Pen, cluster: Cluster, glowing: boolean): void {
  const { context } = pen;
  const { x, y, kind, marks } = cluster;
  const radius = radiusOf(cluster);
  if (glowing) {
    context.beginPath();
    context.arc(x, y, radius + 7, 0, 2 * Math.PI);
    context.fillStyle = COLOURS[kind];
    context.globalAlpha = 0.2;
    context.fill();
    context.globalAlpha = 1;
  }
  outline(context, kind, x, y, radius);
  context.strokeStyle = COLOURS.white;
  context.lineWidth = kind === "early" ? 4 : 2.5;
  context.stroke();
  context.fillStyle = kind === "early" ? COLOURS.white : COLOURS[kind];
  context.fill();
  if (kind === "early") {
    context.strokeStyle = COLOURS.early;
    context.lineWidth = 1.6;
    context.stroke();
  }
  const text =
    marks.length > 999 ? "999+" : marks.length > 1 ? String(marks.length) : kind === "early" ? "?" : "!";
  const ink = { error: COLOURS.white, warning: COLOURS.ink, early: COLOURS.early }[kind];
  pen.text(text, x, kind === "warning" ? y + 1 : y, marks.length > 9 ? FONTS.digits : FONTS.number, ink);
}

function outline(
  context: CanvasRenderingContext2D,
  kind: MarkKind,
  x: number,
  y: number,
  radius: number,
): void {
  context.beginPath();
  if (kind === "error") return context.arc(x, y, radius, 0, 2 * Math.PI);
  const reach = radius * 1.25;
  context.moveTo(x, y - reach);
  if (kind === "warning") {
    context.lineTo(x + reach, y + reach * 0.72);
    context.lineTo(x - reach, y + reach * 0.72);
  } else {
    context.lineTo(x + reach, y);
    context.lineTo(x, y + reach);
    context.lineTo(x - reach, y);
  }
  context.closePath();
}
