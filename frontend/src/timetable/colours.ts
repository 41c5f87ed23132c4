import type { Category } from "./model";
import type { Timetable } from "./timetable";

/** A family of shades for each kind. None is red, amber or magenta: those mean problems. */
const SHADES: Record<Category["kind"], readonly string[]> = {
  passenger: ["#1f5fd6", "#6741d9", "#0b7fab", "#1b2f8a", "#5b6ee1"],
  suburban: ["#0c8a5a", "#4d8a12", "#0a5c46"],
  freight: ["#5c574f", "#7d5f3c", "#2f3640", "#66748a"],
  pickup: ["#74761a", "#4f5a1e"],
  engine: ["#0d8791", "#3f6f78"],
  works: ["#7a5c99", "#54406b"],
};
const UNKNOWN = "#6b7280";

/** Categories of one kind take its shades in order of id, so a colour does not depend on the list's order. */
export function categoryColour(timetable: Timetable, categoryId: string): string {
  const category = timetable.categories.get(categoryId);
  if (!category) return UNKNOWN;
  let earlier = 0;
  for (const other of timetable.categories.values()) {
    if (other.kind === category.kind && other.id < category.id) earlier++;
  }
  const shades = SHADES[category.kind];
  return shades[earlier % shades.length] ?? UNKNOWN;
}

export const PROBLEM_COLOURS = { error: "#d9202f", warning: "#f5a800", early: "#b5179e" } as const;
