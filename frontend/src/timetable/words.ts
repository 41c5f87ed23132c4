/** What more than one view says about trains and stations. */
import i18next from "@/i18n";
import type { Line, Train } from "./model";
import { backwardsAt } from "./retiming";
import { arrivalOf, departureOf, formatClock } from "./times";
import { stationName, type Timetable } from "./timetable";

/** The first call at which the train's time runs backwards, and the sentence that says so. */
export function backwardsWords(timetable: Timetable, train: Train): { index: number; words: string } | null {
  const fault = backwardsAt(train);
  if (!fault) return null;
  const { call, previous } = fault;
  const words = i18next.t(previous ? "trains:calls.arrivesTooEarly" : "trains:calls.leavesTooEarly", {
    station: stationName(timetable, call.station),
    arrival: formatClock(arrivalOf(call)),
    previous: previous && stationName(timetable, previous.station),
    departure: formatClock(departureOf(previous ?? call)),
  });
  return { index: train.calls.indexOf(call), words };
}

/** Those of the line in view in its order, then the rest by name. */
export function stationOptions(timetable: Timetable, line: Line | undefined) {
  const { compare } = new Intl.Collator(i18next.language, { numeric: true });
  const byName = [...timetable.stations.values()].sort((a, b) => compare(a.name, b.name));
  const ids = new Set([...(line?.stations ?? []), ...byName.map(({ id }) => id)]);
  return [...ids].map((value) => ({ value, label: stationName(timetable, value) }));
}
