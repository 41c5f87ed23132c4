import type { Review } from "./queries";

/** The values for a title. The normative timetable is called that, and not by its branch's name. */
export function named({ name, purpose, dates }: Review) {
  return { name, context: purpose === "release" && dates.length === 0 ? "normative" : undefined } as const;
}
