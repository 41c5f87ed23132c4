import type { Tints } from "../props";
import { tracesOfTrain, type Frame } from "../view/frame";
import type { Trace } from "../view/traces";
import { clamp } from "../view/viewport";
import type { Pen } from "./pen";
import { COLOURS, DASHES } from "./theme";
import { paintCallSigns } from "./ties";

export const FADED = 0.25;
/** More trains than this are told by the look of their lines alone, without a label on each. */
export const FEW_TRAINS = 8;

/** A bend smaller than this many pixels is not drawn; over a whole day, most stations passed are such. */
const LEAST_BEND = 0.12;

function strokePath(context: CanvasRenderingContext2D, { xs, ys }: Trace): void {
  const last = xs.length - 1;
  // A train that only crosses this line at one station is a short dash there.
  const widen = last === 1 && xs[1]! - xs[0]! < 4 ? 2 : 0;
  let x = xs[0]! - widen;
  let y = ys[0]!;
  context.beginPath();
  context.moveTo(x, y);
  for (let i = 1; i < last; i++) {
    if (xs[i] === xs[i + 1] && ys[i] === ys[i + 1]) continue;
    const dx = xs[i + 1]! - x;
    const dy = ys[i + 1]! - y;
    const turnsBack = (ys[i]! - y) * (ys[i + 1]! - ys[i]!) < 0;
    const bend = (xs[i]! - x) * dy - (ys[i]! - y) * dx;
    if (!turnsBack && bend * bend <= LEAST_BEND ** 2 * (dx * dx + dy * dy)) continue;
    x = xs[i]!;
    y = ys[i]!;
    context.lineTo(x, y);
  }
  context.lineTo(xs[last]! + widen, ys[last]!);
  context.stroke();
}

function strokeTrace({ context }: Pen, trace: Trace, colour: string, width: number, alpha = 1): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.globalAlpha = alpha;
  strokePath(context, trace);
  context.globalAlpha = 1;
}

function strokeTinted({ context }: Pen, { journey, visits, xs, ys }: Trace, tints: Tints): void {
  for (let i = 0; i < xs.length - 1; i++) {
    if (xs[i] === xs[i + 1] && ys[i] === ys[i + 1]) continue;
    const tint = tints.of(journey.train, visits[i >> 1]!.call, i % 2 ? "run" : "stand");
    context.strokeStyle = tint?.colour ?? COLOURS.midnight;
    context.lineWidth = tint?.width ?? 0.8;
    context.beginPath();
    context.moveTo(xs[i]!, ys[i]!);
    context.lineTo(xs[i + 1]!, ys[i + 1]!);
    context.stroke();
  }
}

/**
 * A dot where the train starts and a ring where it ends, both square if it is locked; nothing where it only joins
 * or leaves the line.
 */
function paintEnds({ context }: Pen, { journey, visits, xs, ys }: Trace, radius: number, alpha = 1): void {
  const mark = (i: number, fill: string) => {
    context.globalAlpha = alpha;
    context.beginPath();
    const half = radius + 1;
    if (journey.train.locked) context.rect(xs[i]! - half, ys[i]! - half, 2 * half, 2 * half);
    else context.arc(xs[i]!, ys[i]!, radius, 0, 2 * Math.PI);
    context.fillStyle = fill;
    context.strokeStyle = journey.colour;
    context.lineWidth = radius / 2;
    context.fill();
    context.stroke();
    context.globalAlpha = 1;
  };
  if (visits[0]!.call === 0) mark(0, journey.colour);
  if (visits.at(-1)!.call === journey.train.calls.length - 1) mark(xs.length - 1, COLOURS.white);
}

/** A train that passes an open station is an upright line across every track, so a dot says which is its own. */
function paintTrackDots(
  { context }: Pen,
  { journey, visits, xs, ys }: Trace,
  radius: number,
  alpha = 1,
): void {
  context.fillStyle = journey.colour;
  context.globalAlpha = alpha;
  for (let i = 1; i < visits.length; i++) {
    if (visits[i - 1]!.edge !== "arrival" || xs[2 * i + 1]! - xs[2 * i]! > 2 * radius) continue;
    context.beginPath();
    context.arc(xs[2 * i]!, ys[2 * i]!, radius, 0, 2 * Math.PI);
    context.fill();
  }
  context.globalAlpha = 1;
}

/** Lines grow thinner and paler as they crowd, freight before passenger, so that each can still be followed. */
export function paintTrains(pen: Pen, frame: Frame, dragged: ReadonlySet<string>): void {
  const { context } = pen;
  const { scene, spacing, traces } = frame;
  const room = clamp((spacing - 2) / 22, 0, 1);
  // Among so many, a bold line alone would not pick the selected train out.
  const strength =
    frame.packed && traces.some(({ journey }) => scene.selected.has(journey.train.id)) ? 0.6 : 1;
  context.lineCap = "round";

  for (const { train, colour } of scene.neighbourSelections) {
    for (const trace of tracesOfTrain(frame, train)) strokeTrace(pen, trace, colour, 9, 0.3);
  }
  for (const trace of traces) {
    const { train, colour, prominent, overlay } = trace.journey;
    if (overlay?.faint) {
      strokeTrace(pen, trace, colour, 0.8 + 0.6 * room, 0.45);
      continue;
    }
    if (overlay) {
      const width = (overlay.style === "dotted" ? 1.8 : 1.2) + 0.7 * room;
      context.setLineDash(DASHES[overlay.style]);
      strokeTrace(pen, trace, colour, width);
      context.setLineDash([]);
      paintEnds(pen, trace, 1.5 + room);
      continue;
    }
    if (scene.tints) {
      strokeTinted(pen, trace, scene.tints);
      continue;
    }
    const fade = scene.faded || dragged.has(train.id) ? FADED : strength;
    const alpha = fade * Math.min(1, prominent ? 0.8 + room : 0.55 + room);
    const width = prominent ? 0.75 + 0.85 * room : 0.6 + 0.55 * room;
    if (scene.changedTrains?.has(train.id))
      strokeTrace(pen, trace, colour, width + 2 + 2 * room, 0.16 * fade);
    strokeTrace(pen, trace, colour, width, alpha);
    // Any smaller and the marks would only thicken the station lines.
    if (spacing > 3.5) paintEnds(pen, trace, 1.1 + 1.1 * room, alpha);
    if (scene.open.length > 0) paintTrackDots(pen, trace, 1.4 + 1.2 * room, alpha);
  }
  if (spacing <= 3.5 || scene.faded) return;
  const plain = traces.filter(({ journey: { overlay, train } }) => !overlay && !dragged.has(train.id));
  paintCallSigns(pen, frame, plain, 0.7 + 0.6 * room);
}

/** For many trains at once, where `paintLifted` would bury the rest. */
export function paintBold(pen: Pen, traces: readonly Trace[]): void {
  for (const trace of traces) strokeTrace(pen, trace, COLOURS.selection, 7, 0.25);
  for (const trace of traces) strokeTrace(pen, trace, trace.journey.colour, 2);
}

/** Lifts a train above the others: a casing of paper, perhaps a glow, and a bold line. */
export function paintLifted(
  pen: Pen,
  frame: Frame,
  traces: readonly Trace[],
  width: number,
  glow?: string,
): void {
  pen.context.lineCap = "round";
  for (const trace of traces) {
    const { colour, overlay } = trace.journey;
    strokeTrace(pen, trace, COLOURS.paper, width + (glow ? 6 : 3), 0.85);
    if (glow) strokeTrace(pen, trace, glow, width + 6, 0.24);
    pen.context.setLineDash(DASHES[overlay?.style ?? "solid"]);
    if (frame.scene.tints && !overlay) strokeTinted(pen, trace, frame.scene.tints);
    else strokeTrace(pen, trace, colour, width);
    pen.context.setLineDash([]);
    paintEnds(pen, trace, width + 0.8);
    paintTrackDots(pen, trace, width + 1);
  }
  paintCallSigns(pen, frame, traces, width - 0.5);
}
