/** Numbers, metres and minutes as people type and read them. What cannot be read gives null. */
import i18next from "@/i18n";

// The limits of the format.
export const MOST_METRES = 100_000_000;
const MOST_SECONDS = 10_000_000;

/** With a decimal point or comma, and perhaps spaces between the thousands. */
export function decimal(text: string): number | null {
  const digits = text
    .trim()
    .replace(/(?<=\d)\s(?=\d{3}\b)/g, "")
    .replace(",", ".");
  return /^-?(\d+\.?\d*|\.\d+)$/.test(digits) ? Number(digits) : null;
}

export function showDecimal(value: number | null | undefined): string {
  if (value == null) return "";
  const text = String(Number(value.toFixed(3)));
  return i18next.language === "en" ? text : text.replace(".", ",");
}

function upTo(most: number, value: number | null): number | null {
  return value !== null && value >= 0 && value <= most ? value : null;
}

export function metresIn(text: string): number | null {
  return upTo(MOST_METRES, decimal(text));
}

/** From minutes: `2.5` or `2:30`. */
export function secondsIn(text: string): number | null {
  const [, minutes, seconds] = /^(\d+):([0-5]\d)$/.exec(text.trim()) ?? [];
  const value = upTo(MOST_SECONDS / 60, minutes ? Number(minutes) + Number(seconds) / 60 : decimal(text));
  return value === null ? null : Math.round(60 * value);
}

/** In tenths of a minute where that is exact. */
export function showMinutes(seconds: number | null | undefined): string {
  if (seconds == null) return "";
  if (seconds % 6 === 0) return showDecimal(seconds / 60);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}
