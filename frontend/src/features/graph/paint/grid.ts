import i18next from "@/i18n";
import { DAY, formatClock } from "@/timetable/times";
import type { Frame } from "../view/frame";
import type { Space } from "../view/space";
import { HOUR, multiples, stepFor } from "../view/ticks";
import { clamp } from "../view/viewport";
import { dateText } from "../words";
import type { Pen } from "./pen";
import { isMajor, paintOpenStation } from "./stations";
import { COLOURS, FONTS } from "./theme";

const HOURS = [HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR];

export function paintGrid(pen: Pen, { scene, projection, named }: Frame): void {
  const { plot, view, right, bottom, perSecond } = projection;
  pen.fill(plot.left, plot.top, plot.width, plot.height, COLOURS.paper);

  const step = stepFor(perSecond, 11, [60, 600, 1800, ...HOURS]);
  for (const time of multiples(step, view.start, view.end)) {
    const x = projection.x(time);
    const line = (colour: string, dash?: number[]) => pen.rule(x, plot.top, x, bottom, colour, dash);
    if (time % DAY === 0 || (time + scene.day.start) % DAY === 0) line(COLOURS.midnight);
    else if (time % HOUR === 0) line(COLOURS.hour);
    else if (time % 1800 === 0) line(step < 1800 ? COLOURS.hour : COLOURS.halfHour, [4, 4]);
    else if (time % 600 === 0) line(step < 600 ? COLOURS.station : COLOURS.tenMinutes);
    else line(COLOURS.minute);
  }

  // Lines for every station would merge into a grey wash.
  const close = projection.perLine / scene.axis.rows.length < 7;
  for (const row of scene.axis.rows) {
    const y = projection.y(row.position);
    if (y < plot.top || y > bottom || (close && !named.has(row)) || scene.open.includes(row)) continue;
    const major = isMajor(row, scene.axis);
    const colour = !named.has(row) ? COLOURS.minorStation : major ? COLOURS.majorStation : COLOURS.station;
    pen.rule(plot.left, y, right, y, colour, row.station?.halt ? [2, 3] : []);
  }
  for (const row of scene.open) {
    paintOpenStation(pen, projection, row, plot.left, right);
    for (const track of row.lanes) {
      const y = projection.trackY(row, track);
      pen.rule(plot.left, y, right, y, COLOURS.hour, track === null ? [2, 3] : []);
    }
  }
}

/** Shades what lies before and after the sheet, and names the dates other than the one shown. */
export function paintOtherDays(pen: Pen, { scene: { day }, projection }: Frame, space: Space): void {
  const { plot, right } = projection;
  const x = (time: number) => clamp(projection.x(time), plot.left, right);
  pen.fill(plot.left, plot.top, x(0) - plot.left, plot.height, COLOURS.otherDay);
  pen.fill(x(DAY), plot.top, right - x(DAY), plot.height, COLOURS.otherDay);
  for (const days of [-1, 1]) {
    const offset = day.offset(days);
    const [from, to] = [x(offset), x(offset + DAY)];
    const date = day.dateAt(offset);
    const name = date ? dateText(date) : i18next.t(days < 0 ? "graph:dayBefore" : "graph:dayAfter");
    const width = pen.measure(name, FONTS.small) + 12;
    const middle = days < 0 ? to - width / 2 : from + width / 2;
    if (width < to - from && space.claim(middle, plot.top + 9, width - 2, 10)) {
      pen.text(name, middle, plot.top + 9, FONTS.small, COLOURS.text);
    }
  }
}

export function paintTimeAxis(pen: Pen, { scene: { day }, projection }: Frame): void {
  const { plot, view, perSecond } = projection;
  // Bare hours, as on a printed sheet, until there is room for their minutes.
  const bare = HOUR * perSecond < 48;
  const step = bare ? stepFor(perSecond, 24, HOURS) : stepFor(perSecond, 48, [60, 300, 600, 1800, HOUR]);
  for (const time of multiples(step, view.start, view.end)) {
    const x = projection.x(time);
    const onTheHour = time % HOUR === 0;
    const clock = time + day.start === DAY && view.end <= time ? "24:00" : formatClock(time + day.start);
    const text = bare ? clock.slice(0, 2) : clock;
    const font = onTheHour ? FONTS.hour : FONTS.small;
    const colour = onTheHour && time >= 0 && time <= DAY ? COLOURS.text : COLOURS.quiet;
    pen.rule(x, plot.top - (onTheHour ? 6 : 4), x, plot.top, onTheHour ? COLOURS.midnight : COLOURS.border);
    pen.text(text, Math.min(x, pen.width - pen.measure(text, font) / 2 - 2), plot.top - 16, font, colour);
  }
}

/** The plot's border, with a bar that shows which part of the line is in view. */
export function paintBorder(pen: Pen, { projection }: Frame): void {
  const { plot, view, right, bottom } = projection;
  pen.rule(0, plot.top, pen.width, plot.top, COLOURS.border);
  pen.rule(plot.left, plot.top, plot.left, bottom, COLOURS.border);
  pen.rule(right, plot.top, right, bottom, COLOURS.border);
  if (view.to - view.from > 0.999) return;
  const length = Math.max(12, (view.to - view.from) * (plot.height - 8));
  const top = plot.top + 4 + (view.from / (1 - view.to + view.from)) * (plot.height - 8 - length);
  pen.context.beginPath();
  pen.context.roundRect((right + pen.width) / 2 - 1.5, top, 3, length, 1.5);
  pen.context.fillStyle = COLOURS.majorStation;
  pen.context.fill();
}
