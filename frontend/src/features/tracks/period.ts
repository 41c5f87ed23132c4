/** The time axis, in seconds from the midnight that starts the date shown. */
import { DAY, formatTime, modulo, parseTime } from "@/timetable/times";

export interface Span {
  start: number;
  end: number;
}

const HOUR = 3600;
const NARROWEST = 600;
const STEPS = [60, 120, 300, 600, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR];

export const WHOLE_DAY: Span = { start: 0, end: DAY };
/** As far as one can pan. */
export const REACH: Span = { start: -6 * HOUR, end: DAY + 6 * HOUR };

export const lengthOf = ({ start, end }: Span) => end - start;
export const meet = (one: Span, other: Span) => one.start <= other.end && other.start <= one.end;

/** The service days on which something that lasts for `span` meets `within`. */
export function daysOf(span: Span, within: Span): number[] {
  const first = Math.ceil((within.start - span.end) / DAY);
  const count = Math.floor((within.end - span.start) / DAY) - first + 1;
  return Array.from({ length: Math.max(0, count) }, (_, day) => first + day);
}

function limited(start: number, length: number): Span {
  const first = Math.max(REACH.start, Math.min(start, REACH.end - length));
  return { start: first, end: first + length };
}

export function panned(span: Span, seconds: number): Span {
  return limited(span.start + seconds, lengthOf(span));
}

/** The time at `share` of the width stays where it is. */
export function zoomed(span: Span, factor: number, share = 0.5): Span {
  const length = Math.max(NARROWEST, Math.min(lengthOf(span) / factor, lengthOf(REACH)));
  return limited(span.start + (lengthOf(span) - length) * share, length);
}

/** Pans only if `target` is out of view. */
export function showing(span: Span, target: Span): Span {
  return meet(span, target) ? span : limited(target.start - lengthOf(span) / 2, lengthOf(span));
}

/** The two hours about a time of any service day. */
export const around = (time: number) => limited(modulo(time, DAY) - HOUR, 2 * HOUR);

/** Round times in the span, at least `apart` seconds from each other. */
export function ticksIn(span: Span, apart: number): number[] {
  const step = STEPS.find((each) => each >= apart) ?? STEPS.at(-1)!;
  const first = Math.ceil(span.start / step);
  return Array.from({ length: Math.floor(span.end / step) - first + 1 }, (_, tick) => (first + tick) * step);
}

/** For the address bar: `06:00_09:30`. */
export function writeSpan({ start, end }: Span): string {
  return [start, end].map((time) => formatTime(Math.round(time / 60) * 60)).join("_");
}

export function readSpan(text: string | null): Span {
  const [start = NaN, end = NaN] = text?.split("_").map(parseTime) ?? [];
  return end > start && Number.isFinite(end - start) ? zoomed({ start, end }, 1) : WHOLE_DAY;
}
