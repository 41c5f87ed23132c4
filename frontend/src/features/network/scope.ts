/** Which page is open, and which part of the network it lists. Both are in the address bar. */
import { useMemo } from "react";
import { useDraft } from "@/features/editing";
import { useView } from "@/features/view";
import { calendarText } from "@/timetable/datedCalendars";
import type { Section, Station } from "@/timetable/model";
import { sectionBetween, stationName, type Timetable } from "@/timetable/timetable";
import { neighboursOf, pairs } from "@/timetable/ways";
import { useAddress } from "@/ui/address";
import type { Leg } from "./edits/sections";
import { t } from "./words";

export const PAGES = [
  "stations",
  "tracks",
  "sides",
  "coordinates",
  "sections",
  "norms",
  "lines",
  "districts",
  "categories",
  "calendars",
  "requests",
] as const;
export type Page = (typeof PAGES)[number];

export function usePage() {
  const [address, go] = useAddress();
  const page = PAGES.find((each) => each === address.get("page")) ?? "stations";
  return [page, (page: Page) => go({ page }, { newEntry: true })] as const;
}

export function useTimetable(): Timetable {
  return useDraft((draft) => draft.timetable);
}

/** The line to which the tables are limited, if they are. */
export function useScope() {
  const [address, go] = useAddress();
  const { line } = useView();
  // With no lines, the view has a makeshift one that holds every station.
  const available = Boolean(line?.id);
  return {
    available,
    line: available && address.get("scope") !== "all" ? line : undefined,
    setWhole: (whole: boolean) => go({ scope: whole ? "all" : null }),
  };
}

export function byName<T extends { name: string }>(objects: Iterable<T>): T[] {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return [...objects].sort((a, b) => compare(a.name, b.name));
}

export function optionsOf(objects: Iterable<{ id: string; name?: string | null }>) {
  const named = [...objects].map(({ id, name }) => ({ id, name: name || id }));
  return byName(named).map(({ id, name }) => ({ value: id, label: name }));
}

/** The empty value is no calendar. */
export function calendarOptions(timetable: Timetable) {
  const named = [...timetable.calendars.keys()].map((id) => ({ id, name: calendarText(timetable, id) }));
  return [{ value: "", label: t("calendars.everyDay") }, ...optionsOf(named)];
}

export function useStationsInScope(): Station[] {
  const { stations } = useTimetable();
  const { line } = useScope();
  return useMemo(
    () =>
      line ? [...new Set(line.stations)].flatMap((id) => stations.get(id) ?? []) : byName(stations.values()),
    [line, stations],
  );
}

export interface LegRow extends Leg {
  key: string;
  name: string;
  section: Section;
  from: string;
  to: string;
}

export function legsOf(timetable: Timetable, ends: readonly [string, string][]): LegRow[] {
  const legs = new Map<string, LegRow>();
  for (const [from, to] of ends) {
    const section = sectionBetween(timetable, from, to);
    if (!section || legs.has(section.id)) continue;
    const name = `${stationName(timetable, from)} – ${stationName(timetable, to)}`;
    legs.set(section.id, {
      key: section.id,
      id: section.id,
      name,
      section,
      from,
      to,
      forward: section.from === from,
    });
  }
  return [...legs.values()];
}

/** On a line, each section is taken from the top down. */
export function useLegsInScope(): LegRow[] {
  const timetable = useTimetable();
  const { line } = useScope();
  return useMemo(
    () =>
      line
        ? legsOf(timetable, pairs(line.stations))
        : byName(
            legsOf(
              timetable,
              [...timetable.sections.values()].map(({ from, to }) => [from, to]),
            ),
          ),
    [line, timetable],
  );
}

export function isJunction(timetable: Timetable, station: string): boolean {
  return neighboursOf(timetable, station).length > 2;
}

/** How many of the objects have each value. */
export function tally<T, K>(objects: Iterable<T>, valueOf: (object: T) => K): Map<K, number> {
  const counts = new Map<K, number>();
  for (const object of objects) counts.set(valueOf(object), (counts.get(valueOf(object)) ?? 0) + 1);
  return counts;
}
