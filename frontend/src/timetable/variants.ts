/** Inside a variant nothing inherited is changed: an edit of it becomes a replacement, a cancellation or a lifting. */
import { compose, put, withFields } from "./changes";
import { deletion } from "./copies";
import { calendarOf, datesOf, withoutIdleCalendars } from "./datedCalendars";
import { datesReaching, type Inheritance, touchedDates } from "./inheritance";
import type { Cancellation, Change, PathRequest, Possession, Train } from "./model";
import { addDays } from "./calendars";
import { type Timetable, withChanges } from "./timetable";

/** How far from a variant's dates the server lets its objects lie. */
const SPILL_DAYS = 7;

export type Translation = { changes: Change[] } | { idle: Train | Possession | PathRequest };

type Dated = "trains" | "possessions" | "requests";

class Translator {
  readonly changes: Change[] = [];
  /** The first object that has nothing to do with the variant's dates. */
  idle: Train | Possession | PathRequest | undefined;
  private timetable: Timetable;

  constructor(
    private readonly before: Timetable,
    private readonly inheritance: Inheritance,
  ) {
    this.timetable = before;
  }

  add(...changes: Change[]) {
    this.changes.push(...changes);
    this.timetable = withChanges(this.timetable, changes);
  }

  calendar(dates: Iterable<string>): string {
    const { id, changes } = calendarOf(this.timetable, dates, String(this.inheritance.trunk));
    this.add(...changes);
    return id;
  }

  /** Neighbours who change the same train make the same object, so their edits merge or clash as usual. */
  freeId(collection: "trains" | "possessions" | "cancellations", of: string): string {
    const stem = `${of.slice(0, 180)}@${this.inheritance.trunk}`;
    for (let n = 1; ; n++) {
      const id = n > 1 ? `${stem}.${n}` : stem;
      if (!this.timetable[collection].has(id) && !this.timetable.unloaded.has(id)) return id;
    }
  }

  touched(object: Train | Possession): string | undefined {
    const dates = touchedDates(this.before, this.inheritance.dates, object);
    if (dates.length > 0) return this.calendar(dates);
    this.idle ??= object;
  }

  cancel(target: Pick<Cancellation, "train" | "possession">, calendar: string) {
    const id = this.freeId("cancellations", `no-${target.train ?? target.possession}`);
    this.add(put(this.timetable, "cancellations", id, { id, calendar, ...target }));
  }

  inheritedTrain(before: Train, after: Train | null) {
    const calendar = this.touched(before);
    if (!calendar) return;
    if (!after) return this.cancel({ train: before.id }, calendar);
    const id = this.freeId("trains", before.id);
    this.add(put(this.timetable, "trains", id, { ...after, id, calendar, replaces: before.id }));
  }

  inheritedPossession(before: Possession, after: Possession | null) {
    const calendar = this.touched(before);
    if (!calendar) return;
    this.cancel({ possession: before.id }, calendar);
    if (!after) return;
    const id = this.freeId("possessions", before.id);
    const own = after.calendar === before.calendar ? calendar : after.calendar;
    this.add(put(this.timetable, "possessions", id, { ...after, id, calendar: own, instead_of: before.id }));
  }

  /** One that is given no calendar, or a wider one, keeps to the variant's dates. */
  own(collection: Dated, after: Train | Possession | PathRequest) {
    const { dates } = this.inheritance;
    const asked = datesOf(this.timetable, after.calendar);
    const reaching = "earliest" in after ? dates : datesReaching(dates, after);
    const isNear = (date: string) =>
      reaching.some((each) => addDays(each, -SPILL_DAYS) <= date && date <= addDays(each, SPILL_DAYS));
    const isConfined =
      after.calendar != null &&
      !this.inheritance.isInherited("calendars", after.calendar) &&
      asked.every(isNear);
    const kept = isConfined ? asked : asked.filter((date) => dates.includes(date));
    if (kept.length === 0) this.idle ??= after;
    const calendar = isConfined ? after.calendar : this.calendar(kept);
    this.add(put(this.timetable, collection, after.id, withFields(after, { calendar })));
  }

  /** Deleting a replacement takes the train off the graph, as it would anywhere else. */
  deleteTrains(trains: readonly Train[]) {
    const own = trains.filter(({ id }) => !this.inheritance.isInherited("trains", id));
    this.add(...deletion(this.timetable, own));
    for (const train of trains) {
      if (!own.includes(train)) this.inheritedTrain(train, null);
      else if (train.replaces != null && train.calendar != null) {
        let replaced = this.before.trains.get(train.replaces);
        while (replaced && !this.timetable.trains.has(replaced.id))
          replaced = this.before.trains.get(replaced.replaces ?? "");
        if (replaced) this.cancel({ train: replaced.id }, train.calendar);
      }
    }
  }
}

/** What else is inherited and changed is left for the server, which says where to change it. */
export function inVariant(
  timetable: Timetable,
  inheritance: Inheritance,
  asked: readonly Change[],
): Translation {
  const translator = new Translator(timetable, inheritance);
  const deleted = asked.flatMap((each) =>
    each.collection === "trains" && !each.after ? (each.before ?? []) : [],
  );
  const isAboutTrains = asked.every(({ collection }) => ["trains", "cancellations"].includes(collection));
  // The rest of a deletion only mends links, which a cancellation does not break.
  if (deleted.length > 0 && isAboutTrains) translator.deleteTrains(deleted);
  else
    for (const change of asked.toSorted(
      (a, b) => +(b.collection === "calendars") - +(a.collection === "calendars"),
    )) {
      const isInherited = inheritance.isInherited(change.collection, change.id);
      if (change.collection === "trains" && isInherited && change.before)
        translator.inheritedTrain(change.before, change.after);
      else if (change.collection === "possessions" && isInherited && change.before)
        translator.inheritedPossession(change.before, change.after);
      else if (!isInherited && isDated(change) && change.after && needsDates(change))
        translator.own(change.collection, change.after);
      else translator.add(change);
    }
  if (translator.idle) return { idle: translator.idle };
  const isOwn = (id: string) => !inheritance.isInherited("calendars", id);
  return { changes: withoutIdleCalendars(timetable, compose([], translator.changes), isOwn) };
}

function isDated(change: Change): change is Extract<Change, { collection: Dated }> {
  return ["trains", "possessions", "requests"].includes(change.collection);
}

function needsDates({ before, after }: Extract<Change, { collection: Dated }>): boolean {
  return !before || before.calendar !== after?.calendar;
}

/** The own train that has taken the place of an inherited one, on every date that the variant touches. */
export function standIn(timetable: Timetable, inheritance: Inheritance, train: Train): Train {
  if (!inheritance.isInherited("trains", train.id)) return train;
  if (touchedDates(timetable, inheritance.dates, train).length > 0) return train;
  const own = [...timetable.trains.values()].filter(
    ({ id, replaces }) => replaces === train.id && !inheritance.isInherited("trains", id),
  );
  return own.at(-1) ?? train;
}

/** Takes away own replacements and cancellations, so that what they stood for is back. */
export function restoration(
  timetable: Timetable,
  inheritance: Inheritance | null,
  objects: readonly (Train | Cancellation)[],
): Change[] {
  const trains = objects.filter((each) => "calls" in each);
  const changes = [
    ...deletion(timetable, trains),
    ...objects
      .filter((each) => !("calls" in each))
      .map(({ id }) => put(timetable, "cancellations", id, null)),
  ];
  return withoutIdleCalendars(timetable, changes, (id) => !inheritance?.isInherited("calendars", id));
}
