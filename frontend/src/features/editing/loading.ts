/** A large timetable comes in parts: its trains are fetched as the screen needs them. */
import { trainsOf } from "@/timetable/changes";
import { linksFrom } from "@/timetable/links";
import type { Change, Train } from "@/timetable/model";
import { type Timetable, trainCount, withChanges } from "@/timetable/timetable";

/** A timetable with no more trains than this is loaded whole. */
export const MOST_AT_ONCE = 2000;

export const comesInParts = (timetable: Timetable) => trainCount(timetable) > MOST_AT_ONCE;

/** The trains that call at `stations` and those with these `ids`, each with its partners; or `all`. */
export interface Need {
  stations?: readonly string[];
  ids?: readonly string[];
  all?: boolean;
}

export interface Loaded {
  committed: Timetable;
  /** Every train that calls at one of these is in `committed`. */
  loadedStations: ReadonlySet<string>;
}

/** What is left to fetch for these needs, if anything. */
export function lacking({ committed, loadedStations }: Loaded, ...needs: Need[]): Need | null {
  if (committed.unloaded.size === 0) return null;
  if (needs.some(({ all }) => all)) return { all: true };
  const distinct = (list: "stations" | "ids") => [...new Set(needs.flatMap((need) => need[list] ?? []))];
  const stations = distinct("stations").filter((id) => !loadedStations.has(id));
  const ids = distinct("ids").filter((id) => committed.unloaded.has(id));
  return stations.length || ids.length ? { stations, ids } : null;
}

/** `trains` is the answer to `need`. Those that were there stay the same objects, which caches rely on. */
export function withLoaded(
  { committed, loadedStations }: Loaded,
  need: Need,
  trains: readonly Train[],
): Loaded {
  const arrivals = trains
    .filter(({ id }) => committed.unloaded.has(id))
    .map((after): Change => ({ collection: "trains", id: after.id, before: null, after }));
  return {
    committed: withChanges(committed, arrivals),
    loadedStations: new Set([...loadedStations, ...(need.stations ?? [])]),
  };
}

/** The trains that `changes`, now in `committed`, brought to a loaded station or linked to an unloaded train. */
export function withoutPartners({ committed, loadedStations }: Loaded, changes: readonly Change[]): string[] {
  if (committed.unloaded.size === 0) return [];
  const isInView = (train: Train) => train.calls.some(({ station }) => loadedStations.has(station));
  const wereElsewhere = new Set(
    trainsOf(changes, "before").flatMap((train) => (isInView(train) ? [] : train.id)),
  );
  const namesUnloaded = (train: Train) =>
    [train.replaces ?? "", ...linksFrom(train).map(({ other }) => other)].some((id) =>
      committed.unloaded.has(id),
    );
  return trainsOf(changes, "after")
    .filter((train) => isInView(train) && (wereElsewhere.has(train.id) || namesUnloaded(train)))
    .map(({ id }) => id);
}

/** The trains that the changes alter, replace or cancel. */
export function needOf(changes: readonly Change[] = []): Need {
  return {
    ids: changes.flatMap((change) => {
      if (change.collection === "cancellations") return change.after?.train ?? [];
      return change.collection === "trains" ? [change.id, change.after?.replaces ?? change.id] : [];
    }),
  };
}
