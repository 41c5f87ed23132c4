import { deepEqual } from "fast-equals";
import { addTo, cached } from "@/timetable/cached";
import { put, withFields } from "@/timetable/changes";
import type { Change, Collection, Header, Objects, Section, Train } from "@/timetable/model";
import type { Timetable } from "@/timetable/timetable";
import { Refused, t } from "../words";

export type List = Exclude<Collection, "header">;
export type Fields<T> = { [K in keyof T]?: T[K] | null };

export const USUAL_STRETCH = 120;
const HEADER_ID = "header";

/** What the server leaves out of an object. */
const DEFAULTS: { [C in List]?: Partial<Objects[C]> } = {
  categories: { priority: 1, numbers: [] },
  stations: { halt: false, crossing_interval: 0, arrival_interval: 0, track_interval: 0, sides: {} },
  sections: { block: "automatic", headway: 0, assumed: false, running_times: {} },
  lines: { origin: 0 },
  calendars: { added: [], removed: [] },
  requests: { via: [], dwells: {}, stretch: USUAL_STRETCH },
};

const trainIdsByStation = cached((trains: Timetable["trains"]) => {
  const index = new Map<string, string[]>();
  for (const { id, calls } of trains.values())
    for (const station of new Set(calls.map((call) => call.station))) addTo(index, station, id);
  return index;
});

/** An edit in the making: each step sees the steps before it, and all become one list of changes. */
export class Revision {
  private readonly written = new Map<List, Map<string, object | null>>();
  private header: Header | undefined;
  private sectionIds: Map<string, string[]> | undefined;

  constructor(readonly base: Timetable) {}

  find<C extends List>(list: C, id: string): Objects[C] | undefined {
    const written = this.written.get(list)?.get(id);
    return (written === undefined ? this.base[list].get(id) : (written ?? undefined)) as
      Objects[C] | undefined;
  }

  get<C extends List>(list: C, id: string): Objects[C] {
    const object = this.find(list, id);
    // A neighbour's commit may take it away while a cell or a dialog is open.
    if (!object) throw new Refused(t("refused.gone"));
    return object;
  }

  all<C extends List>(list: C): Objects[C][] {
    const ids = new Set([...this.base[list].keys(), ...(this.written.get(list)?.keys() ?? [])]);
    return [...ids].flatMap((id) => this.find(list, id) ?? []) as Objects[C][];
  }

  put<C extends List>(list: C, object: Objects[C]) {
    const defaults: Record<string, unknown> = DEFAULTS[list] ?? {};
    const fields = Object.entries(object).filter(
      ([name, value]) => value != null && !deepEqual(value, defaults[name]),
    );
    this.write(list, object.id, Object.fromEntries(fields));
  }

  patch<C extends List>(list: C, id: string, fields: Fields<Objects[C]>) {
    this.put(list, withFields(this.get(list, id), fields));
  }

  patchHeader(fields: Fields<Header>) {
    this.header = withFields(this.header ?? this.base.header, fields);
  }

  remove(list: List, id: string) {
    this.write(list, id, null);
  }

  name(station: string): string {
    return this.get("stations", station).name;
  }

  /** At least those that call there. A revision adds calls only at the stations that it adds. */
  trainsAt(station: string): Train[] {
    if (!this.base.stations.has(station)) return this.all("trains");
    return (trainIdsByStation(this.base.trains).get(station) ?? []).flatMap(
      (id) => this.find("trains", id) ?? [],
    );
  }

  sectionsAt(station: string): Section[] {
    if (!this.sectionIds) {
      this.sectionIds = new Map();
      for (const section of this.all("sections")) this.link(section, true);
    }
    return (this.sectionIds.get(station) ?? []).map((id) => this.get("sections", id));
  }

  between(one: string, other: string): Section | undefined {
    return this.sectionsAt(one).find((section) => otherEnd(section, one) === other);
  }

  changes(): Change[] {
    return [...this.written]
      .flatMap(([list, objects]) =>
        [...objects].map(([id, after]) => put(this.base, list, id, after as Objects[List] | null)),
      )
      .concat(this.header ? put(this.base, "header", HEADER_ID, this.header) : [])
      .filter(({ before, after }) => !deepEqual(before, after));
  }

  private write(list: List, id: string, object: object | null) {
    if (list === "sections") {
      this.link(this.find(list, id), false);
      this.link(object as Section | null, true);
    }
    if (!this.written.has(list)) this.written.set(list, new Map());
    this.written.get(list)!.set(id, object);
  }

  private link(section: Section | null | undefined, linked: boolean) {
    if (!section || !this.sectionIds) return;
    for (const end of [section.from, section.to]) {
      const others = (this.sectionIds.get(end) ?? []).filter((id) => id !== section.id);
      this.sectionIds.set(end, linked ? [...others, section.id] : others);
    }
  }
}

export function otherEnd(section: Section, station: string): string {
  return section.from === station ? section.to : section.from;
}

/** A copy of a record with one entry set, or with null taken out. */
export function withEntry<T>(
  record: Record<string, T> | null | undefined,
  key: string,
  value: T | null | undefined,
): Record<string, T> {
  return withFields(record ?? {}, { [key]: value ?? null });
}
