import i18next from "@/i18n";
import { leavesAt } from "@/timetable/copies";
import type { Line, Train } from "@/timetable/model";
import { firstNamesake } from "@/timetable/numbering";
import { arrivalOf, formatDuration } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import { endsOf } from "../list/listed";
import { clockAndDay } from "../typed";

export function journeyWords(timetable: Timetable, train: Train): string {
  const [from, to] = endsOf(timetable, train);
  const [departure, arrival] = [leavesAt(train), arrivalOf(train.calls.at(-1)!)];
  return i18next.t("trains:journey", {
    from,
    to,
    departure: clockAndDay(departure),
    arrival: clockAndDay(arrival),
    duration: formatDuration(arrival - departure),
  });
}

export function namesakeWords(timetable: Timetable, train: Train | null): string | undefined {
  const namesake = train && firstNamesake(timetable, train);
  return namesake ? i18next.t("trains:numbers.twice", { number: namesake.number }) : undefined;
}

/** Those of the line in view in its order, then the rest by name. */
export function stationOptions(timetable: Timetable, line: Line | undefined) {
  const { compare } = new Intl.Collator(i18next.language);
  const byName = [...timetable.stations.values()].sort((a, b) => compare(a.name, b.name));
  const ids = new Set([...(line?.stations ?? []), ...byName.map(({ id }) => id)]);
  return [...ids].map((value) => ({ value, label: stationName(timetable, value) }));
}
