/** Which part of the day and the line is in view, and how it maps to pixels. */
import { DAY } from "@/timetable/times";
import type { Row } from "../scene/axis";
import { EARLIEST, LATEST } from "../scene/days";

export interface Viewport {
  /** Graph time at the plot's left and right edges. */
  start: number;
  end: number;
  /** The shares of the sheet's height at its top and bottom: line positions, while no station is open. */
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
/** Mean pixels between stations. */
const CROWDED_STATIONS = 13;
const ROOMY_STATIONS = 34;
const LANE_HEIGHT = 16;
/** Open stations leave at least the rest of the sheet to the sections. */
const MOST_FOR_LANES = 0.75;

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
  /** The pixels that the whole line takes, without its open stations. */
  readonly perLine: number;
  readonly laneHeight: number;
  /** With them. */
  private readonly sheetHeight: number;
  readonly right: number;
  readonly bottom: number;

  constructor(
    readonly view: Viewport,
    readonly plot: Rect,
    /** From the top down. Their tracks keep one height at any zoom. */
    readonly open: readonly Row[] = [],
  ) {
    this.perSecond = plot.width / (view.end - view.start);
    this.sheetHeight = Math.max(1, plot.height - 2 * PADDING) / (view.to - view.from);
    const lanes = open.reduce((sum, row) => sum + row.lanes.length, 0);
    this.laneHeight = Math.min(LANE_HEIGHT, (this.sheetHeight * MOST_FOR_LANES) / lanes);
    this.perLine = this.sheetHeight - lanes * this.laneHeight;
    this.right = plot.left + plot.width;
    this.bottom = plot.top + plot.height;
  }

  x(time: number): number {
    return this.plot.left + (time - this.view.start) * this.perSecond;
  }

  /** For an open station, its middle. */
  y(position: number): number {
    let y = this.plot.top + PADDING - this.view.from * this.sheetHeight + position * this.perLine;
    for (const row of this.open) {
      if (row.position > position) break;
      y += row.lanes.length * this.laneHeight * (row.position < position ? 1 : 0.5);
    }
    return y;
  }

  /** The top of a station, or with `side` 1 its bottom. */
  rim(row: Row, side: number): number {
    const lanes = this.open.includes(row) ? row.lanes.length : 0;
    return this.y(row.position) + (side * lanes * this.laneHeight) / 2;
  }

  trackY(row: Row, track: string | null | undefined): number {
    if (!this.open.includes(row)) return this.y(row.position);
    // An overlay may name a track that is gone.
    const lane = row.lanes.indexOf(row.lanes.includes(track ?? null) ? (track ?? null) : null);
    return this.rim(row, -1) + (lane + 0.5) * this.laneHeight;
  }

  /** The nearest of an open station's lanes. */
  laneAt(row: Row, y: number): number {
    return clamp(Math.floor((y - this.rim(row, -1)) / this.laneHeight), 0, row.lanes.length - 1);
  }

  time(x: number): number {
    return this.view.start + (x - this.plot.left) / this.perSecond;
  }

  position(y: number): number {
    const row = this.open.findLast((each) => this.rim(each, -1) <= y);
    if (!row) return (this.share(y) * this.sheetHeight) / this.perLine;
    return row.position + Math.max(0, y - this.rim(row, 1)) / this.perLine;
  }

  private share(y: number): number {
    return this.view.from + (y - this.plot.top - PADDING) / this.sheetHeight;
  }

  /** The view after the picture is moved by so many pixels. */
  panned(dx: number, dy: number): Viewport {
    const { start, end, from, to } = this.view;
    const [time, distance] = [dx / this.perSecond, dy / this.sheetHeight];
    return confined({ start: start - time, end: end - time, from: from - distance, to: to - distance });
  }

  /** The view after magnifying each axis, with `about` staying where it is. */
  zoomed(about: Point, byTime: number, byDistance: number): Viewport {
    const { view } = this;
    const [start, end] = scaled(view.start, view.end, this.time(about.x), byTime, LEAST_TIME);
    const [from, to] = scaled(view.from, view.to, this.share(about.y), byDistance, LEAST_DISTANCE);
    const after = new Projection(confined({ start, end, from, to }), this.plot, this.open);
    // Open stations do not grow with the rest, which would let the line slip from under the pointer.
    const position = this.position(about.y);
    return this.open.length > 0 ? after.panned(0, this.y(position) - after.y(position)) : after.view;
  }

  /** The least pan that brings one of the points well inside the plot; null if one is there already. */
  including(points: readonly Point[]): Viewport | null {
    const { plot, right, bottom } = this;
    const [pan] = points
      .map(({ x, y }) => ({
        dx: clamp(x, plot.left + 2 * PADDING, right - 2 * PADDING) - x,
        dy: clamp(y, plot.top + PADDING, bottom - PADDING) - y,
      }))
      .sort((a, b) => Math.abs(a.dx) - Math.abs(b.dx));
    return pan && Math.hypot(pan.dx, pan.dy) >= 1 ? this.panned(pan.dx, pan.dy) : null;
  }

  /** For a view that was worked out in line positions: the same place in the middle, despite open stations. */
  centred(): Viewport {
    if (this.open.length === 0) return this.view;
    return this.panned(0, this.plot.top + this.plot.height / 2 - this.y((this.view.from + this.view.to) / 2));
  }

  /**
   * How much to magnify distance along with time. A line with more stations than there is room to name
   * opens out as the hours do, or its trains would lie flat; a shorter one stays whole.
   */
  distanceFactor(byTime: number, stations: number): number {
    const apart = this.plot.height / stations;
    if (apart >= CROWDED_STATIONS) return 1;
    const wanted = (span: number) => clamp(Math.sqrt(DAY / span), 1, ROOMY_STATIONS / apart);
    const span = this.view.end - this.view.start;
    return wanted(Math.max(LEAST_TIME, span / byTime)) / wanted(span);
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

/** For the address bar: minutes from the start of the sheet, then thousandths of its height. Null for `WHOLE`. */
export function writeViewport({ start, end, from, to }: Viewport): string | null {
  const text = [start / 60, end / 60, from * 1000, to * 1000].map((n) => Number(n.toFixed(1))).join("_");
  return text === "0_1440_0_1000" ? null : text;
}

export function readViewport(text: string | null): Viewport {
  const [start = NaN, end = NaN, from = NaN, to = NaN] = text?.split("_").map(Number) ?? [];
  if (!Number.isFinite(start + end + from + to) || end <= start || to <= from) return WHOLE;
  return confined({
    start: start * 60,
    end: Math.max(end * 60, start * 60 + LEAST_TIME),
    from: from / 1000,
    to: Math.max(to / 1000, from / 1000 + LEAST_DISTANCE),
  });
}
