import { formatNumber } from "@/ui/dates";

export const shown = (value: number | null | undefined, decimals = 0) =>
  value == null ? "–" : formatNumber(value, decimals);

/** Whole minutes without a decimal. */
export const minutes = (seconds: number | null | undefined) =>
  shown(seconds == null ? null : seconds / 60, seconds! % 60 ? 1 : 0);

export function signed(change: number, decimals: number): string {
  const rounded = Number(change.toFixed(decimals));
  return rounded === 0 ? "" : (rounded > 0 ? "+" : "−") + shown(Math.abs(rounded), decimals);
}
