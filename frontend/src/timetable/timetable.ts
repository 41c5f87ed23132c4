import { withFields } from "./changes";
import type { Change, Collection, Document, Header, Objects, Section, TrainEntry } from "./model";

type List = Exclude<Collection, "header">;

/** One version of a timetable. Never changed in place, so objects and maps can be cache keys. */
export type Timetable = {
  readonly header: Header;
  /** The trains of a large timetable that are not in `trains`, as nothing has needed them yet. */
  readonly unloaded: ReadonlyMap<string, TrainEntry>;
} & {
  readonly [C in List]: ReadonlyMap<string, Objects[C]>;
};

function byId<T extends { id: string }>(objects: readonly T[] = []): Map<string, T> {
  return new Map(objects.map((object) => [object.id, object]));
}

export function fromDocument(document: Document, unloaded: readonly TrainEntry[] = []): Timetable {
  const { name, timezone, period, note, agency, unknown_fields } = document;
  return {
    header: withFields<Header>({ name, timezone }, { period, note, agency, unknown_fields }),
    unloaded: byId(unloaded),
    categories: byId(document.categories?.toSorted((a, b) => (b.priority ?? 1) - (a.priority ?? 1))),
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
  const arrived = changes.filter(
    ({ collection, id }) => collection === "trains" && timetable.unloaded.has(id),
  );
  return { ...timetable, ...touched, header, unloaded: without(timetable.unloaded, arrived) } as Timetable;
}

function without<T>(objects: ReadonlyMap<string, T>, gone: readonly { id: string }[]) {
  if (gone.length === 0) return objects;
  const rest = new Map(objects);
  for (const { id } of gone) rest.delete(id);
  return rest;
}

/** Whether it is loaded or not. */
export function hasTrain({ trains, unloaded }: Timetable, id: string): boolean {
  return trains.has(id) || unloaded.has(id);
}

export function numberOf({ trains, unloaded }: Timetable, id: string): string | undefined {
  return (trains.get(id) ?? unloaded.get(id))?.number;
}

export function trainCount({ trains, unloaded }: Timetable): number {
  return trains.size + unloaded.size;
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
