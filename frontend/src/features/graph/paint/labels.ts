/** Train numbers, name tags and minute digits. Each takes room from a `Space`, and is left out if there is none. */
import { addTo } from "@/timetable/cached";
import { modulo } from "@/timetable/times";
import type { Visit } from "../scene/threads";
import type { Frame } from "../view/frame";
import { MOST_TRIES, reserveThreads, slotAlong, slotBeside } from "../view/placement";
import { Space } from "../view/space";
import { numberedParts, type Trace } from "../view/traces";
import { clamp, contains } from "../view/viewport";
import { TAG_HEIGHT, type Pen } from "./pen";
import { COLOURS, FONTS } from "./theme";
import { FADED, FEW_TRAINS } from "./trains";

const LONGEST_LABEL = 130;
const CROWDED_BELOW = 10;
/** Shared among the trains: when there are hundreds, most find no room however hard they look. */
const TRIES_A_FRAME = 1000;
/** Pixels a minute from which there is room for both its digits. */
const BOTH_DIGITS = 14;

function numberText({ scene }: Frame, { journey: { train, overlay }, visits }: Trace): string {
  const { number } = visits[0]!;
  if (!overlay) return scene.changedTrains?.has(train.id) ? `${number} •` : number;
  return overlay.label && overlay.trains.length <= FEW_TRAINS ? `${number} · ${overlay.label}` : number;
}

/** `traces` come in order of importance. In a crowd a number sits on its line, to leave no doubt whose it is. */
export function paintNumbers(pen: Pen, frame: Frame, traces: readonly Trace[], space: Space): void {
  const { context } = pen;
  const { projection, spacing, scene } = frame;
  const crowded = spacing < CROWDED_BELOW;
  const air = clamp(100 / spacing, 2, 30);
  const ink = crowded ? undefined : reserveThreads(new Space(projection.plot), frame.traces, projection, 0);
  const tries = clamp(Math.floor(TRIES_A_FRAME / traces.length), 1, MOST_TRIES);
  context.font = FONTS.number;
  context.textAlign = "center";
  for (const trace of traces.flatMap(numberedParts)) {
    const { colour, overlay } = trace.journey;
    if (scene.faded && !overlay && crowded) continue;
    const text = pen.ellipsised(numberText(frame, trace), FONTS.number, LONGEST_LABEL);
    const width = pen.measure(text, FONTS.number) + 4;
    const slot = slotAlong(
      trace,
      projection,
      space,
      { width, height: 10, lift: crowded ? 0 : 7.5, air, tries },
      ink,
    );
    if (!slot) continue;
    context.save();
    context.translate(slot.x, slot.y);
    context.rotate(slot.angle);
    context.globalAlpha = crowded ? 0.95 : 0.8;
    context.fillStyle = COLOURS.paper;
    context.fillRect(-width / 2, -5, width, 10);
    context.globalAlpha = scene.faded && !overlay ? FADED * 1.6 : 1;
    context.fillStyle = colour;
    context.fillText(text, 0, 0.5);
    context.restore();
  }
}

/** A tag for each number that one train has. */
export function paintNumberTags(pen: Pen, frame: Frame, traces: readonly Trace[], space: Space): void {
  const parts = new Map<string, Trace[]>();
  for (const part of traces.flatMap(numberedParts)) addTo(parts, numberText(frame, part), part);
  for (const [text, own] of parts) paintTags(pen, frame, own, space, text);
}

/** One tag for each journey among the traces. */
export function paintTags(
  pen: Pen,
  { projection }: Frame,
  traces: readonly Trace[],
  space: Space,
  label: string,
  colour?: string,
): void {
  const text = pen.ellipsised(label, FONTS.tag, LONGEST_LABEL);
  const tagged = new Set<Trace["journey"]>();
  for (const trace of traces) {
    if (tagged.has(trace.journey)) continue;
    const slot = slotBeside(trace, projection, space, pen.tagWidth(text) + 2, TAG_HEIGHT + 2);
    if (!slot) continue;
    tagged.add(trace.journey);
    pen.tag(text, slot, colour ?? trace.journey.colour);
  }
}

/** Whether every train can have its minutes written without burying the picture. */
export function roomForMinutes({ projection, spacing }: Frame): boolean {
  return projection.perSecond * 60 >= 1.2 && spacing >= 11 && spacing * projection.perSecond * 60 >= 40;
}

/**
 * Minutes stand in the obtuse angle between the thread and the station's line, as on a printed sheet.
 * As there, only the last digit is written, unless the train is `lifted` or there is room to spare.
 */
export function paintMinutes(
  pen: Pen,
  { projection, named, scene }: Frame,
  traces: readonly Trace[],
  space: Space,
  { shift = 0, lifted = false } = {},
): void {
  const { context } = pen;
  const { rows } = scene.axis;
  // Narrower than this, a minute cannot be told from the next.
  if (projection.perSecond * 60 < 0.9) return;
  const both = lifted || projection.perSecond * 60 >= BOTH_DIGITS;
  const width = both ? 13 : 6;
  // A lifted train's digits keep clear of its handles.
  const [dx, dy] = lifted ? [10, 9] : [width / 2 + 1, 6.5];
  context.font = FONTS.digits;
  context.textAlign = "center";
  for (const { visits, xs, ys, journey } of traces) {
    context.fillStyle = journey.colour;
    const write = (time: number, x: number, y: number) => {
      if (!contains(projection.plot, x, y) || !space.claim(x, y, width, 7)) return;
      if (lifted) {
        pen.fill(x - 6.5, y - 4.5, 13, 9, COLOURS.paper);
        context.fillStyle = journey.colour;
      }
      const minute = Math.floor(modulo(time + shift, 3600) / 60);
      context.fillText(both ? String(minute).padStart(2, "0") : String(minute % 10), x, y + 0.5);
    };
    for (const [i, { row, call, arrival, departure }] of visits.entries()) {
      const [before, after] = [visits[i - 1], visits[i + 1]];
      const gap = (rows[row.index + 1]?.position ?? Infinity) - (rows[row.index - 1]?.position ?? -Infinity);
      if (!named.has(row) || (!lifted && gap * projection.perLine < 40)) continue;
      const y = ys[2 * i]!;
      const side = (other: Visit) => (other.row.index > row.index ? dy : -dy);
      if (before && before.call !== call && (departure > arrival || call === visits.at(-1)!.call))
        write(arrival, xs[2 * i]! + dx, y + side(before));
      if (after && after.call !== call) write(departure, xs[2 * i + 1]! - dx, y + side(after));
    }
  }
}
