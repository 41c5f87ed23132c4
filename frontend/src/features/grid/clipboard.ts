/** Text as spreadsheets copy and paste it. */
import { readTypedTime } from "@/timetable/retiming";
import { DAY, formatClock, formatTime } from "@/timetable/times";
import { type Cell, timeIn } from "./cells";

export function textOf(cell: Cell): string {
  const time = timeIn(cell);
  return time === undefined ? "" : formatClock(time);
}

export function writeBlock(cells: readonly (readonly Cell[])[]): string {
  return cells.map((row) => `${row.map(textOf).join("\t")}\n`).join("");
}

/** Also the dashes, dots and bars that printed timetables have where there is no time. */
export function isBlank(text: string): boolean {
  return /^[\s\-–—.…·|↓↑]*$/.test(text);
}

/** What `readTypedTime` takes, and the forms in which Excel shows a time. */
export function readCellTime(text: string, near: number): number | null {
  // Excel puts a date of 1900 before a time that is past midnight; a timetable puts +1 after it.
  const bare = text.replace(/^(?:1900-\d+-\d+|\d+[./]\d+[./]1900)\s+/, "").replace(/\s*\(?\+\d\)?$/, "");
  // With no format, a time is a fraction of a day.
  if (/^\d[.,]\d{5,}$/.test(bare))
    return readTypedTime(formatTime(Math.round(Number(bare.replace(",", ".")) * DAY)), near);
  const [, hours, rest, half] = /^(0?\d|1[0-2])([:.][\d:.]+)\s*([ap])\.?m\.?$/i.exec(bare) ?? [];
  if (!half) return readTypedTime(bare, near);
  return readTypedTime(`${(Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0)}${rest}`, near);
}
