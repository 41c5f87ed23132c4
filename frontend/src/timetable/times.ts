/** Times are seconds from the start of the service day, in the timetable's zone and never the browser's. */
import i18next from "@/i18n";
import type { Call } from "./model";

export const DAY = 86_400;

export function modulo(value: number, by: number): number {
  return ((value % by) + by) % by;
}

/** Reads a time as a document stores it. */
export function parseTime(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = text.replace("-", "").split(":").map(Number);
  const total = hours * 3600 + minutes * 60 + seconds;
  return text.startsWith("-") ? -total : total;
}

/** `25:10`, `-00:10`, `07:05:30`. */
export function formatTime(time: number): string {
  const total = Math.abs(time);
  const parts = [Math.floor(total / 3600), Math.floor(total / 60) % 60];
  if (total % 60) parts.push(total % 60);
  return (time < 0 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** As a station clock shows it: `25:10` is `01:10`. */
export function formatClock(time: number): string {
  return formatTime(modulo(time, DAY));
}

/** `1 h 5 min`, `2 min 30 s`. The sign is dropped. */
export function formatDuration(seconds: number): string {
  const total = Math.abs(Math.round(seconds));
  const parts = [
    ["hours", Math.floor(total / 3600)],
    ["minutes", Math.floor(total / 60) % 60],
    ["seconds", total % 60],
  ] as const;
  const shown = parts.filter(([unit, n]) => n > 0 || (total === 0 && unit === "minutes"));
  return shown.map(([unit, n]) => i18next.t(`common:units.${unit}`, { n })).join(" ");
}

/** At a first or last call, the one time stands for both. */
export function arrivalOf(call: Call): number {
  return parseTime(call.arrival ?? call.departure ?? "00:00");
}

export function departureOf(call: Call): number {
  return parseTime(call.departure ?? call.arrival ?? "00:00");
}

/** `+1` for a time on the day after the service day; nothing for one on that day. */
export function dayMark(time: number): string | undefined {
  const day = Math.floor(time / DAY);
  return day ? `${day > 0 ? "+" : "−"}${Math.abs(day)}` : undefined;
}

export function clockAndDay(time: number): string {
  return [formatClock(time), dayMark(time)].filter(Boolean).join("\u00a0");
}

/** What `readTypedTime` must be near to take a clock time as the first one from `start` on. */
export function dayFrom(start: number): number {
  return start + DAY / 2 - 0.5;
}
