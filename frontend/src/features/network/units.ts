/** The railway's units as they are typed and shown. The document holds metres and seconds. */
import { decimal, metresIn, MOST_METRES, secondsIn, showDecimal } from "@/timetable/amounts";
import type { Category } from "@/timetable/model";
import { Refused, t } from "./words";

// The limits of the format.

export const MOST_TRACKS = 64;
const HIGHEST_NUMBER = 999_999_999;
const LONGEST_ID = 200;

function within(value: number | null, least: number, most: number, refusal: string): number {
  if (value === null || value < least || value > most) throw new Refused(refusal);
  return value;
}

/** An empty cell means "not given". */
export function optional<T>(read: (text: string) => T, text: string): T | null {
  return text.trim() === "" ? null : read(text);
}

export function readKilometres(text: string): number {
  return Math.round(1000 * within(decimal(text), 0, MOST_METRES / 1000, t("refused.kilometres")));
}

export function showKilometres(metres: number | null | undefined): string {
  return metres == null ? "" : showDecimal(metres / 1000);
}

export function readMetres(text: string): number {
  return within(metresIn(text), 0, Infinity, t("refused.metres"));
}

/** `2.5` or `2:30`, as seconds. */
export function readMinutes(text: string): number {
  return within(secondsIn(text), 0, Infinity, t("refused.minutes"));
}

export function readCount(text: string, most: number = MOST_TRACKS): number {
  return within(/^\d+$/.test(text.trim()) ? Number(text) : null, 1, most, t("refused.count", { most }));
}

export function readDegrees(of: "latitude" | "longitude", text: string): number | null {
  const most = of === "latitude" ? 90 : 180;
  return optional((typed) => within(decimal(typed), -most, most, t("refused.degrees", { most })), text);
}

export function readWebAddress(text: string): string {
  const address = text.includes("://") ? text.trim() : `https://${text.trim()}`;
  if (!/^https?:\/\/[^\s/.]+\.\S+$/i.test(address)) throw new Refused(t("refused.webAddress"));
  return address;
}

export function readSpeed(text: string): number {
  return within(decimal(text), 1, 600, t("refused.speed"));
}

export function readPriority(text: string): number {
  return within(decimal(text), -1e9, 1e9, t("refused.priority"));
}

export function readName(text: string): string {
  const name = text.trim();
  if (!name) throw new Refused(t("refused.empty"));
  if (name.length > LONGEST_ID) throw new Refused(t("refused.long", { most: LONGEST_ID }));
  return name;
}

/** `2001–2998, 3401–3468`. */
export function readRanges(text: string): NonNullable<Category["numbers"]> {
  return text
    .replace(/\s*(?:[-–—]|\.\.)\s*/g, "-")
    .split(/[,;\s]+/)
    .filter(Boolean)
    .map((range) => {
      const [, first = "0", last = first] = /^(\d+)(?:-(\d+))?$/.exec(range) ?? [];
      const refusal = t("refused.range", { range });
      const from = within(Number(first), 1, HIGHEST_NUMBER, refusal);
      return { first: from, last: within(Number(last), from, HIGHEST_NUMBER, refusal) };
    });
}

export function showRanges(ranges: Category["numbers"] = []): string {
  return ranges.map(({ first, last }) => (first === last ? first : `${first}–${last}`)).join(", ");
}
