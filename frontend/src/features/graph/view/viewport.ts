/** Which part of the day and the line is in view, and how it maps to pixels. */
import { DAY } from "@/timetable/times";
import { EARLIEST, LATEST } from "../scene/days";

export interface Viewport {
  /** Graph time at the plot's left and right edges. */
  start: number;
  end: number;
  /** Line positions at its top and bottom. */
  from: number;
  to: number;
}

export interface Point {
  x: number;
  y: number;
}

export interface Rect {
  left: number;
  top: number;
  width: number;
  height: number;
}

export const WHOLE: Viewport = { start: 0, end: DAY, from: 0, to: 1 };

const LEAST_TIME = 600;
const LEAST_DISTANCE = 0.005;
/** Room above the first station and below the last, for marks and digits. */
const PADDING = 20;

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function contains(rect: Rect, x: number, y: number, margin = 0): boolean {
  return (
    x >= rect.left - margin &&
    x <= rect.left + rect.width + margin &&
    y >= rect.top - margin &&
    y <= rect.top + rect.height + margin
  );
}

export class Projection {
  readonly perSecond: number;
  /** The pixels that the whole line takes. */
  readonly perLine: number;
  readonly right: number;
  readonly bottom: number;

  constructor(
    readonly view: Viewport,
    readonly plot: Rect,
  ) {
    this.perSecond = plot.width / (view.end - view.start);
    this.perLine = Math.max(1, plot.height - 2 * PADDING) / (view.to - view.from);
    this.right = plot.left + plot.width;
    this.bottom = plot.top + plot.height;
  }

  x(time: number): number {
    return this.plot.left + (time - this.view.start) * this.perSecond;
  }

  y(position: number): number {
    return this.plot.top + PADDING + (position - this.view.from) * this.perLine;
  }

  time(x: number): number {
    return this.view.start + (x - this.plot.left) / this.perSecond;
  }

  position(y: number): number {
    return this.view.from + (y - this.plot.top - PADDING) / this.perLine;
  }

  /** The view after the picture is moved by so many pixels. */
  panned(dx: number, dy: number): Viewport {
    const { start, end, from, to } = this.view;
    const [time, distance] = [dx / this.perSecond, dy / this.perLine];
    return confined({ start: start - time, end: end - time, from: from - distance, to: to - distance });
  }

  /** The view after magnifying each axis, with `about` staying where it is. */
  zoomed(about: Point, byTime: number, byDistance: number): Viewport {
    const { view } = this;
    const [start, end] = scaled(view.start, view.end, this.time(about.x), byTime, LEAST_TIME);
    const [from, to] = scaled(view.from, view.to, this.position(about.y), byDistance, LEAST_DISTANCE);
    return confined({ start, end, from, to });
  }
}

function scaled(low: number, high: number, about: number, by: number, least: number): [number, number] {
  const factor = Math.min(by, (high - low) / least);
  return factor === 1 ? [low, high] : [about - (about - low) / factor, about + (high - about) / factor];
}

function within(low: number, high: number, least: number, most: number): [number, number] {
  if (low >= least && high <= most) return [low, high];
  const span = Math.min(high - low, most - least);
  const first = clamp(low, least, most - span);
  return [first, first + span];
}

export function confined(view: Viewport): Viewport {
  const [start, end] = within(view.start, view.end, EARLIEST, LATEST);
  const [from, to] = within(view.from, view.to, 0, 1);
  return { start, end, from, to };
}

export function between(one: Viewport, other: Viewport, share: number): Viewport {
  const mix = (key: keyof Viewport) => one[key] + (other[key] - one[key]) * share;
  return { start: mix("start"), end: mix("end"), from: mix("from"), to: mix("to") };
}
