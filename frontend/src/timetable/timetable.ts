import type { Change, Collection, Document, Header, Objects, Section } from "./model";

type List = Exclude<Collection, "header">;

/** One version of a timetable. Never changed in place, so objects and maps can be cache keys. */
export type Timetable = { readonly header: Header } & {
  readonly [C in List]: ReadonlyMap<string, Objects[C]>;
};

function byId<T extends { id: string }>(objects: readonly T[] = []): Map<string, T> {
  return new Map(objects.map((object) => [object.id, object]));
}

export function fromDocument(document: Document): Timetable {
  const { name, timezone, period, note, agency, unknown_fields } = document;
  return {
    header: { name, timezone, period, note, agency, unknown_fields },
    categories: byId(document.categories),
    stations: byId(document.stations),
    sections: byId(document.sections),
    lines: byId(document.lines),
    calendars: byId(document.calendars),
    trains: byId(document.trains),
    cancellations: byId(document.cancellations),
    possessions: byId(document.possessions),
    requests: byId(document.requests),
    locomotive_types: byId(document.locomotive_types),
    rotations: byId(document.rotations),
  };
}

export function withChanges(timetable: Timetable, changes: readonly Change[]): Timetable {
  if (changes.length === 0) return timetable;
  let header = timetable.header;
  const touched: Partial<Record<List, Map<string, unknown>>> = {};
  for (const change of changes) {
    if (change.collection === "header") {
      header = change.after ?? header;
      continue;
    }
    const objects = (touched[change.collection] ??= new Map<string, unknown>(timetable[change.collection]));
    if (change.after) objects.set(change.id, change.after);
    else objects.delete(change.id);
  }
  return { ...timetable, ...touched, header } as Timetable;
}

const sectionsByEnds = new WeakMap<Timetable["sections"], Map<string, Section>>();

export function sectionBetween(timetable: Timetable, one: string, other: string): Section | undefined {
  let index = sectionsByEnds.get(timetable.sections);
  if (!index) {
    index = new Map();
    for (const section of timetable.sections.values()) {
      index.set(`${section.from}\n${section.to}`, section).set(`${section.to}\n${section.from}`, section);
    }
    sectionsByEnds.set(timetable.sections, index);
  }
  return index.get(`${one}\n${other}`);
}

export function stationName(timetable: Timetable, id: string): string {
  return timetable.stations.get(id)?.name ?? id;
}
