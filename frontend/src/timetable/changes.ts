import { deepEqual } from "fast-equals";
import type { Call, Change, ChangeOf, Collection, Objects, Train } from "./model";
import type { Timetable } from "./timetable";

export function keyOf(change: { collection: string; id: string }): string {
  return `${change.collection}/${change.id}`;
}

export function invert(changes: readonly Change[]): Change[] {
  return changes
    .map((change) => ({ ...change, before: change.after, after: change.before }) as Change)
    .reverse();
}

/** The net effect of changes made one after another, without those that cancel out. */
export function compose(earlier: readonly Change[], later: readonly Change[]): Change[] {
  const net = new Map(earlier.map((change) => [keyOf(change), change]));
  for (const change of later) {
    const key = keyOf(change);
    const { before } = net.get(key) ?? change;
    if (deepEqual(before, change.after)) net.delete(key);
    else net.set(key, { ...change, before } as Change);
  }
  return [...net.values()];
}

/** Puts `after` in the place of whatever the timetable has under this id. */
export function put<C extends Collection>(
  timetable: Timetable,
  collection: C,
  id: string,
  after: Objects[C] | null,
): Change {
  const list: Collection = collection;
  const before = list === "header" ? timetable.header : timetable[list].get(id);
  return { collection, id, before: before ?? null, after } as ChangeOf<C> as Change;
}

/** The trains as they are on one side of the changes. */
export function trainsOf(changes: readonly Change[], side: "before" | "after"): Train[] {
  return changes.flatMap((change) => (change.collection === "trains" && change[side] ? [change[side]] : []));
}

/** Null unsets a field. The server leaves unset fields out; doing the same lets equal objects compare equal. */
export function withFields<T extends object>(object: T, fields: { [K in keyof T]?: T[K] | null }): T {
  return Object.fromEntries(
    Object.entries({ ...object, ...fields }).filter(([, value]) => value != null),
  ) as T;
}

/** The trains that the changes take to be other than they now are. */
export function overtaken(timetable: Timetable, changes: readonly Change[]): Train[] {
  return trainsOf(compose([], changes), "before").filter(
    (train) => !deepEqual(train, timetable.trains.get(train.id)),
  );
}

export function withCall(train: Train, index: number, fields: { [K in keyof Call]?: Call[K] | null }): Train {
  return { ...train, calls: train.calls.with(index, withFields(train.calls[index]!, fields)) };
}
