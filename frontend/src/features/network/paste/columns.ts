/** Tells what each column of a pasted list holds. */
import { MOST_TRACKS } from "../units";
import { likenessToPosts, metresOf, type TextRow } from "./cells";

export const ROLES = ["name", "km", "code", "district", "tracks", "halt", "latitude", "longitude"] as const;
export type Role = (typeof ROLES)[number];

/** The more particular first: "Station code" is a code. */
const HEADINGS: [Role, RegExp][] = [
  ["km", /(?<!\p{L})(km|км)(?!\p{L})|kilom|килом|chainage|distance|расстоян|ордината/iu],
  ["latitude", /latitude|(?<!\p{L})lat(?!\p{L})|широт/iu],
  ["longitude", /longitude|(?<!\p{L})(lon|lng|long)(?!\p{L})|долгот/iu],
  ["code", /code|код|esr|еср/i],
  ["district", /district|участок/i],
  ["tracks", /tracks|пут(и|ей)/i],
  ["halt", /halt|type|kind|тип|вид|остановочн/i],
  ["name", /name|station|stop|назван|наимен|станци|пункт/i],
];

export const HALT = /^(halt|stop|yes|true|[x+1]|да|о\.? ?п\.?|ост.*|пл\.?|платформа)$/i;

export function isHeader({ cells }: TextRow): boolean {
  return (
    cells.every((cell) => metresOf(cell) === null) &&
    cells.some((cell) => HEADINGS.some(([, heading]) => heading.test(cell)))
  );
}

/** By the header where it tells, and otherwise by the look of the cells. Null is a column to skip. */
export function guessRoles(header: TextRow | undefined, rows: readonly TextRow[]): (Role | null)[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const columns = Array.from({ length: width }, (_, index) => rows.map(({ cells }) => cells[index] ?? ""));
  const roles = columns.map((): Role | null => null);
  const isTitled = header?.cells.every(Boolean) || (header?.cells.filter(Boolean).length ?? 0) > 1;
  if (isTitled)
    header!.cells.slice(0, width).forEach((cell, index) => {
      const role = HEADINGS.find(([, heading]) => heading.test(cell))?.[0];
      if (role && !roles.includes(role)) roles[index] = role;
    });

  function give(role: Role, score: (column: string[]) => number | boolean) {
    const scores = columns.map((column, index) => (roles[index] ? 0 : Number(score(column))));
    const best = Math.max(0, ...scores);
    if (best > 0 && !roles.includes(role)) roles[scores.indexOf(best)] = role;
  }
  const counts = (column: string[]) => column.every((cell, index) => cell === String(index + 1));
  const isCode = (column: string[]) =>
    new Set(column).size === column.length &&
    column.every((cell) => /^(\d{5,}|\p{Lu}[\p{Lu}\d]{1,5})$/u.test(cell));
  const words = (column: string[]) => column.filter((cell) => /\p{L}/u.test(cell) && metresOf(cell) === null);

  give("km", (column) => likenessToPosts(column) / (counts(column) || isCode(column) ? 4 : 1));
  give("name", (column) => new Set(words(column)).size / (isCode(column) ? 4 : 1));
  if (isTitled) return roles;
  give("code", isCode);
  give("halt", (column) => words(column).some((cell) => HALT.test(cell)));
  give(
    "tracks",
    (column) =>
      !counts(column) &&
      column.some(Boolean) &&
      column.every((cell) => /^\d*$/.test(cell) && Number(cell) <= MOST_TRACKS),
  );
  give(
    "district",
    (column) => words(column).length === column.length && new Set(column).size <= column.length / 2,
  );
  return roles;
}
