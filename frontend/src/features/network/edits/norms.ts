/** Running-time norms: set one, or work out many. */
import { addTo, cached } from "@/timetable/cached";
import { withFields } from "@/timetable/changes";
import type { Norm, Section } from "@/timetable/model";
import { leastRunning, stopsAt } from "@/timetable/norms";
import { arrivalOf, departureOf } from "@/timetable/times";
import { sectionBetween, type Timetable } from "@/timetable/timetable";
import { type Revision, withEntry } from "./revision";

export const DIRECTIONS = ["forward", "backward"] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** Where one norm belongs. */
export interface Slot {
  section: string;
  category: string;
  direction: Direction;
}

export type Supplements = Required<Pick<Norm, "start" | "stop">>;

/** A run quicker than this share of the median is taken for a slip in the data. */
const PLAUSIBLE = 0.6;
/** Timetables are often rounded to the minute, which alone can halve a short run. */
const ROUNDING = 60;

export function normIn(section: Section | undefined, { category, direction }: Slot): Norm | undefined {
  return section?.running_times?.[category]?.[direction] ?? undefined;
}

export function withNorm(
  section: Section,
  category: string,
  direction: Direction,
  norm: Norm | null,
): Section {
  const norms = withFields(section.running_times?.[category] ?? {}, {
    [direction]: norm && withFields(norm, { start: norm.start || null, stop: norm.stop || null }),
  });
  const running_times = withEntry(
    section.running_times,
    category,
    norms.forward || norms.backward ? norms : null,
  );
  return { ...section, running_times };
}

export function setNorm(revision: Revision, { section, category, direction }: Slot, norm: Norm | null) {
  revision.get("categories", category);
  revision.put("sections", withNorm(revision.get("sections", section), category, direction, norm));
}

/** Rounded up to `step` seconds, so that the speed is never exceeded. */
export function normAtSpeed(
  section: Section,
  kmh: number,
  step: number,
  supplements: Supplements,
): Norm | null {
  if (section.length == null) return null;
  const seconds = Math.round((section.length * 3600) / kmh) / 1000;
  return { pure: Math.ceil(seconds / step) * step, ...supplements };
}

export interface Run {
  seconds: number;
  starts: boolean;
  stops: boolean;
  estimated: boolean;
}

/** Finds the runs that the trains make in each slot. */
export const runsOf = cached((timetable: Timetable): ((slot: Slot) => Run[]) => {
  const runs = new Map<string, Run[]>();
  const key = ({ section, category, direction }: Slot) => `${section}\n${category}\n${direction}`;
  for (const train of timetable.trains.values())
    train.calls.slice(1).forEach((next, index) => {
      const call = train.calls[index]!;
      const section = sectionBetween(timetable, call.station, next.station);
      if (!section) return;
      const direction = section.from === call.station ? "forward" : "backward";
      addTo(runs, key({ section: section.id, category: train.category, direction }), {
        seconds: arrivalOf(next) - departureOf(call),
        starts: stopsAt(train, index),
        stops: stopsAt(train, index + 1),
        estimated: Boolean(call.estimated || next.estimated),
      });
    });
  return (slot) => runs.get(key(slot)) ?? [];
});

/** The quickest plausible run, less its supplements. Estimated runs count only where there are no others. */
export function normOfRuns(all: readonly Run[], supplements: Supplements): Norm | null {
  const timed = all.filter((run) => run.seconds > 0);
  const runs = timed.some((run) => !run.estimated) ? timed.filter((run) => !run.estimated) : timed;
  if (runs.length === 0) return null;
  const pureOf = (run: Run, extra: Supplements) =>
    run.seconds - leastRunning({ pure: 0, ...extra }, run.starts, run.stops);
  const times = runs.map((run) => pureOf(run, supplements)).sort((a, b) => a - b);
  const least = Math.min(times.at(-1)!, times[(times.length - 1) >> 1]! * PLAUSIBLE - ROUNDING);
  const plausible = runs.filter((run) => pureOf(run, supplements) >= least);
  // On a short section the full supplements would leave next to nothing of the run.
  const extra = [1, 0.5, 0]
    .map((share) => ({
      start: Math.round(supplements.start * share),
      stop: Math.round(supplements.stop * share),
    }))
    .find((each) => plausible.every((run) => pureOf(run, each) >= run.seconds / 2))!;
  return { pure: Math.min(...plausible.map((run) => pureOf(run, extra))), ...extra };
}
