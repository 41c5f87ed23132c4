/** What more than one view says about trains and stations. */
import i18next from "@/i18n";
import type { Line, Possession, Train } from "./model";
import { backwardsAt } from "./retiming";
import { arrivalOf, clockAndDay, departureOf, formatClock, parseTime } from "./times";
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

/** A train's calls, by their indexes. */
export function callOptions(timetable: Timetable, train: Train) {
  return train.calls.map((call, index) => ({
    value: String(index),
    label: `${stationName(timetable, call.station)} · ${clockAndDay(arrivalOf(call))}`,
  }));
}

export function placeOf(timetable: Timetable, { section, station }: Possession): string {
  const ends = timetable.sections.get(section ?? "");
  return (ends ? [ends.from, ends.to] : [station ?? ""]).map((id) => stationName(timetable, id)).join(" – ");
}

export function hoursOf({ start, end }: Pick<Possession, "start" | "end">): string {
  return `${clockAndDay(parseTime(start))}–${clockAndDay(parseTime(end))}`;
}

/** `Niya – Nebel, 10:00–14:00`, after its name if it has one. */
export function possessionText(timetable: Timetable, possession: Possession): string {
  return [possession.name, placeOf(timetable, possession), hoursOf(possession)].filter(Boolean).join(", ");
}
