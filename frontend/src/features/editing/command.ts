import type { Change } from "@/timetable/model";

/** One thing the user did. Its changes hold both sides, so inverting them undoes it. */
export interface Command {
  label: string;
  changes: readonly Change[];
}

export function command(label: string, ...changes: Change[]): Command {
  return { label, changes };
}
