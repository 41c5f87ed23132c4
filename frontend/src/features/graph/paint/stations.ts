/** The column at the left: names, kilometres and a sketch of the track. */
import i18next from "@/i18n";
import type { Section } from "@/timetable/model";
import type { Axis, Row } from "../scene/axis";
import type { Frame } from "../view/frame";
import { clamp, type Rect } from "../view/viewport";
import { kilometreText } from "../words";
import type { Pen } from "./pen";
import { COLOURS, FONTS } from "./theme";

const HEADER = 32;
const RIGHT_MARGIN = 12;
const INDENT = 10;
const TRACK_WIDTH = 24;
const KM_WIDTH = 34;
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

function kmWidth(axis: Axis): number {
  return axis.rows[0]?.metres == null ? 0 : KM_WIDTH;
}

/** What is left for the plot once the names have the room they need, within reason. */
export function plotRect(pen: Pen, axis: Axis, width: number, height: number): Rect {
  const longest = Math.max(0, ...axis.rows.map((row) => pen.measure(row.name, fontOf(row, axis))));
  const names = clamp(Math.ceil(longest), LEAST_NAME_WIDTH, Math.min(170, Math.floor(width * 0.14)));
  const left = INDENT + names + kmWidth(axis) + TRACK_WIDTH;
  return {
    left,
    top: HEADER,
    width: Math.max(1, width - left - RIGHT_MARGIN),
    height: Math.max(1, height - HEADER),
  };
}

export function paintStations(pen: Pen, { scene: { axis }, projection, named }: Frame): void {
  const { plot, bottom } = projection;
  const kmRight = plot.left - TRACK_WIDTH;
  const trackX = plot.left - TRACK_WIDTH / 2 + 0.5;
  const room = kmRight - kmWidth(axis) - INDENT;
  const tenths = axis.rows.every(({ metres }) => (metres ?? 0) < 200_000);
  if (kmWidth(axis))
    pen.text(i18next.t("graph:km"), kmRight, plot.top - 16, FONTS.small, COLOURS.quiet, "right");

  pen.within({ ...plot, left: 0, width: plot.left }, () => {
    for (const row of axis.rows) {
      const next = axis.rows[row.index + 1];
      if (!next || !row.onward) continue;
      const [y1, y2] = [
        Math.max(projection.y(row.position), 0),
        Math.min(projection.y(next.position), bottom),
      ];
      if (y2 > y1) paintTrack(pen, row.onward, trackX, y1, y2);
    }
    for (const row of named) {
      const y = projection.y(row.position);
      if (y < plot.top + 6 || y > bottom - 6) continue;
      const major = isMajor(row, axis);
      const font = fontOf(row, axis);
      const colour = major ? COLOURS.ink : row.station?.halt ? COLOURS.quiet : COLOURS.text;
      pen.text(pen.ellipsised(row.name, font, room), INDENT, y, font, colour, "left");
      if (row.metres !== null) {
        pen.text(kilometreText(row.metres, tenths), kmRight, y, FONTS.small, COLOURS.quiet, "right");
      }
      paintStop(pen, row, major, trackX, y);
    }
  });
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
