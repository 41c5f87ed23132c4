/** The column at the left: districts, names, kilometres and a sketch of the track. */
import i18next from "@/i18n";
import { cached } from "@/timetable/cached";
import type { Section } from "@/timetable/model";
import type { Axis, Row } from "../scene/axis";
import type { Frame } from "../view/frame";
import { clamp, type Projection, type Rect } from "../view/viewport";
import { kilometreText } from "../words";
import type { Pen } from "./pen";
import { COLOURS, FONTS } from "./theme";

const HEADER = 32;
const RIGHT_MARGIN = 12;
const INDENT = 10;
const TRACK_WIDTH = 24;
const DISTRICT_WIDTH = 17;
/** The zoom buttons sit above the names. */
const LEAST_NAME_WIDTH = 70;

export function isMajor(row: Row, { rows }: Axis): boolean {
  return (
    row.junction || row.index === 0 || row.index === rows.length - 1 || (row.station?.tracks?.length ?? 0) > 4
  );
}

function fontOf(row: Row, axis: Axis): string {
  return isMajor(row, axis) ? FONTS.majorStation : FONTS.station;
}

/** Where each part of the column starts, and how kilometres are written. */
const columnsOf = cached(({ rows }: Axis) => {
  const posts = rows.flatMap(({ metres }) => metres ?? []);
  const tenths = (posts.at(-1) ?? 0) - (posts[0] ?? 0) < 200_000;
  const digits = Math.max(0, ...posts.map((metres) => kilometreText(metres, tenths).length));
  const arrows = rows.some(({ station }) => station?.district) ? DISTRICT_WIDTH : 0;
  const names = arrows + INDENT + (rows.some(({ lanes }) => lanes.length > 0) ? 6 : 0);
  return { arrows, names, tenths, kmWidth: digits && 8 + 6 * digits };
});

/** What is left for the plot once the names have the room they need, within reason. */
export function plotRect(pen: Pen, axis: Axis, width: number, height: number): Rect {
  const longest = Math.max(0, ...axis.rows.map((row) => pen.measure(row.name, fontOf(row, axis))));
  const { names, kmWidth } = columnsOf(axis);
  const nameWidth = clamp(Math.ceil(longest), LEAST_NAME_WIDTH, Math.min(170, Math.floor(width * 0.14)));
  const left = names + nameWidth + kmWidth + TRACK_WIDTH;
  return {
    left,
    top: HEADER,
    width: Math.max(1, width - left - RIGHT_MARGIN),
    height: Math.max(1, height - HEADER),
  };
}

export function paintStations(pen: Pen, frame: Frame): void {
  const { scene, projection, named } = frame;
  const { axis, open } = scene;
  const { plot, bottom } = projection;
  const { arrows, names, tenths, kmWidth } = columnsOf(axis);
  const kmRight = plot.left - TRACK_WIDTH;
  const trackX = plot.left - TRACK_WIDTH / 2 + 0.5;
  if (kmWidth) pen.text(i18next.t("graph:km"), kmRight, plot.top - 16, FONTS.small, COLOURS.quiet, "right");

  pen.within({ ...plot, left: 0, width: plot.left }, () => {
    paintDistricts(pen, frame);
    for (const row of axis.rows) {
      const next = axis.rows[row.index + 1];
      if (!next || !row.onward) continue;
      const [y1, y2] = [Math.max(projection.rim(row, 1), 0), Math.min(projection.rim(next, -1), bottom)];
      if (y2 > y1) paintTrack(pen, row.onward, trackX, y1, y2);
    }
    for (const row of open) {
      paintOpenStation(pen, projection, row, arrows, plot.left);
      for (const track of projection.laneHeight < 9 ? [] : row.lanes) {
        const text = pen.ellipsised(track ?? "–", FONTS.number, TRACK_WIDTH - 2);
        pen.text(text, trackX, projection.trackY(row, track), FONTS.number, COLOURS.text);
      }
    }
    for (const row of named) {
      const y = projection.y(row.position);
      if (y < plot.top + 6 || y > bottom - 6) continue;
      const major = isMajor(row, axis);
      const font = fontOf(row, axis);
      const colour = major ? COLOURS.ink : row.station?.halt ? COLOURS.quiet : COLOURS.text;
      pen.text(pen.ellipsised(row.name, font, kmRight - kmWidth - names), names, y, font, colour, "left");
      if (row.metres !== null) {
        pen.text(kilometreText(row.metres, tenths), kmRight, y, FONTS.small, COLOURS.quiet, "right");
      }
      if (scene.canOpen && row.lanes.length > 0) paintArrow(pen, arrows + 8, y, open.includes(row));
      if (!open.includes(row)) paintStop(pen, row, major, trackX, y);
    }
  });
}

export function paintOpenStation(
  pen: Pen,
  projection: Projection,
  row: Row,
  left: number,
  right: number,
): void {
  const [top, bottom] = [projection.rim(row, -1), projection.rim(row, 1)];
  pen.fill(left, top, right - left, bottom - top, COLOURS.openStation);
  for (const y of [top, bottom]) pen.rule(left, y, right, y, COLOURS.majorStation);
}

function paintArrow({ context }: Pen, x: number, y: number, open: boolean): void {
  context.beginPath();
  for (const step of [-1, 0, 1]) {
    const [along, across] = [1.5 - 3 * Math.abs(step), 3 * step];
    context.lineTo(x + (open ? across : along), y + (open ? along : across));
  }
  context.strokeStyle = COLOURS.quiet;
  context.lineWidth = 1.2;
  context.stroke();
}

/** A thin bar beside the stations of each district, with its name along the part in view. */
function paintDistricts(pen: Pen, { scene: { axis }, projection }: Frame): void {
  const { context } = pen;
  const districtAt = (index: number) => axis.rows[index]?.station?.district;
  for (const first of axis.rows) {
    const name = districtAt(first.index);
    if (!name || name === districtAt(first.index - 1)) continue;
    let last = first.index;
    while (districtAt(last + 1) === name) last++;
    const top = Math.max(projection.rim(first, -1) - 3, projection.plot.top);
    const bottom = Math.min(projection.rim(axis.rows[last]!, 1) + 3, projection.bottom);
    if (bottom <= top) continue;
    pen.rule(DISTRICT_WIDTH, top, DISTRICT_WIDTH, bottom, COLOURS.majorStation, [], 2);
    if (bottom - top < 24) continue;
    context.save();
    context.translate(DISTRICT_WIDTH / 2 - 1, (top + bottom) / 2);
    context.rotate(-Math.PI / 2);
    pen.text(pen.ellipsised(name, FONTS.small, bottom - top), 0, 0, FONTS.small, COLOURS.quiet);
    context.restore();
  }
}

/** A line for each track; pale and dashed if only assumed, dotted if unknown. */
function paintTrack(pen: Pen, { tracks, assumed }: Section, x: number, y1: number, y2: number): void {
  if (tracks == null) return pen.rule(x, y1, x, y2, COLOURS.unsureTrack, [1, 2]);
  for (const dx of tracks === 1 ? [0] : tracks === 2 ? [-2, 2] : [-3, 0, 3]) {
    pen.rule(x + dx, y1, x + dx, y2, assumed ? COLOURS.unsureTrack : COLOURS.track, assumed ? [4, 2] : []);
  }
}

function paintStop(pen: Pen, row: Row, major: boolean, x: number, y: number): void {
  const { context } = pen;
  if (row.station?.halt && !major) return pen.rule(x - 3.5, y, x + 3.5, y, COLOURS.track);
  context.beginPath();
  context.arc(x, pen.snap(y - 0.5) + 0.5, major ? 3.5 : 3, 0, 2 * Math.PI);
  context.fillStyle = major ? COLOURS.track : COLOURS.white;
  context.strokeStyle = COLOURS.track;
  context.lineWidth = 1.1;
  context.fill();
  context.stroke();
}
