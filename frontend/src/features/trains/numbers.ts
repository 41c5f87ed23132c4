import { theirTrains } from "@/features/neighbours";
import { useView } from "@/features/view";
import i18next from "@/i18n";
import type { Train } from "@/timetable/model";
import { Numberer, runsDown } from "@/timetable/numbering";
import type { Timetable } from "@/timetable/timetable";

/** It also leaves out the numbers that neighbours have given but not committed. */
export function numbererFor(timetable: Timetable, renumbered: readonly Train[] = []): Numberer {
  return new Numberer(timetable, renumbered, theirTrains.getState().trains);
}

/** Says whether a train takes an odd number, by the line in view. */
export function useRunsDown(): (train: Train) => boolean {
  const { line, lines } = useView();
  return (train) => !line || runsDown(train, line, lines);
}

/** The sentence that says which ranges ran out while numbering, if any did. */
export function fullRanges(timetable: Timetable, numberer: Numberer): string | undefined {
  const sentences = [...numberer.exhausted].map((id) => {
    const { name, numbers = [] } = timetable.categories.get(id)!;
    const ranges = numbers.map(({ first, last }) => `${first}–${last}`).join(", ");
    return i18next.t("trains:numbers.full", { category: name, ranges });
  });
  return sentences.join(" ") || undefined;
}
