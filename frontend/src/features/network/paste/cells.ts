import { decimal } from "@/timetable/amounts";
/** Cuts pasted text into rows and cells, whatever parts them. */

export interface TextRow {
  /** Counted from 1, with the empty lines, as the user sees it. */
  number: number;
  cells: string[];
}

const UNIT = String.raw`(?:km|км)\.?`;
const POST = String.raw`-?\d+(?:[.,+]\d+)?`;
const POST_FIRST = new RegExp(String.raw`^((?:${UNIT}\s*)?${POST}(?:\s*${UNIT})?)[\s:–—-]+(.+)$`, "i");
const POST_LAST = new RegExp(String.raw`^(.+?)(?:\s+[–—-]|:)?\s+(${POST}(?:\s*${UNIT})?)$`, "i");

/** `12,5`, `12.5 km` or `12+500`, in metres. */
export function metresOf(cell: string): number | null {
  const text = cell.replace(new RegExp(`^${UNIT}|${UNIT}$`, "i"), "").trim();
  const kilometres = decimal(text.replace(/\+(?=\d{3}$)/, "."));
  return kilometres === null ? null : Math.round(kilometres * 1000);
}

/** How much a column looks like kilometre posts: numbers that run one way. */
export function likenessToPosts(column: readonly string[]): number {
  const values = column.map(metresOf).filter((value) => value !== null);
  const steps = values.slice(1).map((value, index) => Math.sign(value - values[index]!));
  const count = (sign: number) => steps.filter((step) => step === sign).length;
  return values.length + Math.max(count(1), count(-1));
}

/** Excel and CSV quote a cell that holds the separator. */
function splitAt(separator: string): (line: string) => string[] {
  const cell = new RegExp(
    `(?:^|${separator})(?: *"((?:[^"]|"")*)" *(?=${separator}|$)|(.*?)(?=${separator}|$))`,
    "g",
  );
  // The space keeps an empty first cell from being an empty match, after which the search would skip on.
  return (line) =>
    [...` ${line}`.matchAll(cell)].map(([, quoted, bare]) => (quoted?.replaceAll('""', '"') ?? bare!).trim());
}

function splitterFor(lines: readonly string[]): (line: string) => string[] {
  const mostHave = (pattern: RegExp) => lines.filter((line) => pattern.test(line)).length > lines.length / 2;
  if (mostHave(/\t/)) return splitAt("\t");
  if (mostHave(/;/)) return splitAt(";");
  if (mostHave(/, /)) return splitAt(", ");
  const notDecimal = String.raw`(?:(?<!\d),|,(?!\d))`;
  if (mostHave(new RegExp(notDecimal)))
    return splitAt(lines.some((line) => line.split(",").length === 2) ? notDecimal : ",");
  if (lines.every((line) => /\S {2,}\S/.test(line))) return (line) => line.trim().split(/ {2,}/);

  // Only spaces: the post is at one end, and all the rest is the name, digits and all.
  const cut = (pattern: RegExp, line: string) => pattern.exec(line.trim())?.slice(1);
  const likeness = (pattern: RegExp, cell: number) =>
    likenessToPosts(lines.map((line) => cut(pattern, line)?.[cell] ?? ""));
  return likeness(POST_FIRST, 0) > likeness(POST_LAST, 1)
    ? (line) => cut(POST_FIRST, line) ?? ["", line.trim()]
    : (line) => cut(POST_LAST, line) ?? [line.trim(), ""];
}

export function cellsOf(text: string): TextRow[] {
  const lines = text
    .split(/\r\n|[\r\n]/)
    .map((line, index) => ({ number: index + 1, line }))
    .filter(({ line }) => /[^\s;,]/.test(line));
  const split = splitterFor(lines.map(({ line }) => line));
  return lines.map(({ number, line }) => ({ number, cells: split(line) }));
}
