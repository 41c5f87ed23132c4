/** Turnrounds, connections, coupled running and technical stops. */
import { isPinned } from "@/timetable/pins";
import { formatDuration } from "@/timetable/times";
import { coupledTo, type Tie } from "../scene/ties";
import type { Frame } from "../view/frame";
import type { Space } from "../view/space";
import type { Trace } from "../view/traces";
import { TAG_HEIGHT, type Pen } from "./pen";
import { COLOURS } from "./theme";

const BRACKET = 6;
const ARC = 15;

function placeOf({ projection }: Frame, { row, track, start, end }: Tie) {
  return { from: projection.x(start), to: projection.x(end), y: projection.trackY(row, track) };
}

/** A turnround is a square bracket; a connection is a dashed arc with an arrow. */
export function paintTies({ context }: Pen, frame: Frame): void {
  const { selected } = frame.scene;
  for (const tie of frame.scene.ties) {
    const { from, to, y } = placeOf(frame, tie);
    const { side } = tie;
    context.beginPath();
    context.moveTo(from, y);
    if (tie.kind === "turnround") {
      context.strokeStyle = tie.colour;
      context.lineWidth = selected.has(tie.from.id) || selected.has(tie.to.id) ? 1.8 : 1;
      context.lineTo(from, y + side * BRACKET);
      context.lineTo(to, y + side * BRACKET);
      context.lineTo(to, y);
      context.stroke();
      continue;
    }
    context.strokeStyle = context.fillStyle = COLOURS.ink;
    context.lineWidth = 1.1;
    context.setLineDash([3, 3]);
    context.bezierCurveTo(from, y - side * ARC, to, y - side * ARC, to, y - side * 5);
    context.stroke();
    context.setLineDash([]);
    context.beginPath();
    context.moveTo(to, y - side);
    context.lineTo(to - 3, y - side * 7);
    context.lineTo(to + 3, y - side * 7);
    context.fill();
  }
}

/** Names the other train of the selected one's ties, with the time between them. */
export function labelTies(pen: Pen, frame: Frame, space: Space): void {
  const { ties, selectedTrain } = frame.scene;
  for (const tie of ties) {
    const leads = tie.from.id === selectedTrain;
    if (!leads && tie.to.id !== selectedTrain) continue;
    const wait = (tie.end < tie.start ? "−" : "") + formatDuration(tie.end - tie.start);
    const text = leads ? `${wait} → ${tie.to.number}` : `${tie.from.number} → ${wait}`;
    const { from, to, y } = placeOf(frame, tie);
    const away = tie.kind === "turnround" ? tie.side * (BRACKET + 11) : -tie.side * (ARC + 8);
    const at = [y + away, y - away]
      .map((y) => ({ x: (from + to) / 2, y }))
      .find(({ x, y }) => space.claim(x, y, pen.tagWidth(text), TAG_HEIGHT));
    if (at) pen.tag(text, at, COLOURS.text, false);
  }
}

/**
 * A double line where two trains run coupled, a square on a technical stop, a pin on a pinned time, a tick where
 * the number changes.
 */
export function paintCallSigns(
  { context }: Pen,
  { scene }: Frame,
  traces: readonly Trace[],
  width: number,
): void {
  for (const { journey, visits, xs, ys } of traces) {
    if (!journey.thread.hasSigns) continue;
    const stroke = (colour: string, lineWidth: number) => {
      context.strokeStyle = colour;
      context.lineWidth = lineWidth;
      context.stroke();
    };
    context.lineCap = "butt";
    context.beginPath();
    let joined = false;
    for (let i = 0; i < visits.length - 1; i++) {
      const was = joined;
      joined = Boolean(coupledTo(scene, journey, visits[i]!.call - Number(visits[i]!.edge === "arrival")));
      if (!joined) continue;
      if (was) context.lineTo(xs[2 * i + 1]!, ys[2 * i]!);
      else context.moveTo(xs[2 * i + 1]!, ys[2 * i]!);
      context.lineTo(xs[2 * i + 2]!, ys[2 * i + 2]!);
    }
    stroke(journey.colour, 2 * width + 1.6);
    stroke(COLOURS.paper, 1.6);

    context.beginPath();
    for (const [i, { call, edge, number }] of visits.entries()) {
      if (edge) continue;
      const [x, y] = [(xs[2 * i]! + xs[2 * i + 1]!) / 2, ys[2 * i]!];
      if (journey.train.calls[call]!.technical) context.rect(x - 2.5, y - 2.5, 5, 5);
      for (const [side, field] of (["arrival", "departure"] as const).entries()) {
        if (!isPinned(journey.train.calls[call]!, field)) continue;
        const at = xs[2 * i + side]!;
        context.moveTo(at, y);
        context.arc(at, y - 8, 2.5, Math.PI / 2, 2.5 * Math.PI);
      }
      if (number === (visits[i - 1]?.number ?? number)) continue;
      context.moveTo(xs[2 * i + 1]!, y - 7);
      context.lineTo(xs[2 * i + 1]!, y + 7);
    }
    context.fillStyle = COLOURS.paper;
    context.fill();
    stroke(journey.colour, 1.2);
  }
}
