/** Amounts as people type them, with a point or a comma. */
import { DAY, formatClock } from "@/timetable/times";

export function readAmount(text: string): number | null {
  return /^\d{1,5}([.,]\d+)?$/.test(text.trim()) ? Number(text.replace(",", ".")) : null;
}

/** Gives seconds. */
export function readMinutes(text: string): number | null {
  const minutes = readAmount(text);
  return minutes === null ? null : Math.round(minutes * 60);
}

export function writeMinutes(seconds: number | null | undefined): string {
  return seconds == null ? "" : String(Number((seconds / 60).toFixed(2)));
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
