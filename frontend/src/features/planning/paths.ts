/** A proposal's paths, held against the timetable as it is now. */
import { deepEqual } from "fast-equals";
import { put } from "@/timetable/changes";
import { leavesAt } from "@/timetable/copies";
import type { Change, Conflict, PathRequest, Train } from "@/timetable/model";
import { isOdd, Numberer } from "@/timetable/numbering";
import { stationsOf } from "@/timetable/routes";
import { arrivalOf, DAY, modulo, parseTime } from "@/timetable/times";
import { sectionBetween, type Timetable } from "@/timetable/timetable";
import { pairs } from "@/timetable/ways";

export type Lapse =
  | "accepted"
  | "met"
  | "requestDeleted"
  | "requestChanged"
  | "deleted"
  | "locked"
  | "changed"
  | "stationGone"
  | "networkChanged";

export interface Path {
  train: Train;
  /** The train as the planner found it, if it was laid again. */
  before: Train | null;
  /** The request that comes with it, if the timetable had none. */
  request?: PathRequest;
  /** Why it no longer applies. */
  lapse?: Lapse;
}

function networkLapse(timetable: Timetable, train: Train): Lapse | undefined {
  if (stationsOf(train).some((station) => !timetable.stations.has(station))) return "stationGone";
  const fits =
    timetable.categories.has(train.category) &&
    (train.calendar == null || timetable.calendars.has(train.calendar)) &&
    pairs(stationsOf(train)).every(([from, to]) => sectionBetween(timetable, from, to)) &&
    train.calls.every(
      ({ station, track }) =>
        track == null || (timetable.stations.get(station)!.tracks?.some(({ id }) => id === track) ?? true),
    );
  return fits ? undefined : "networkChanged";
}

function answers(train: Train, request: PathRequest): boolean {
  const stations = stationsOf(train);
  return (
    (["number", "category", "calendar", "length"] as const).every((name) => train[name] == request[name]) &&
    request.from === stations[0] &&
    request.to === stations.at(-1) &&
    parseTime(request.earliest) <= leavesAt(train) &&
    leavesAt(train) <= parseTime(request.latest)
  );
}

function lapseOf(timetable: Timetable, { train, before, request }: Path): Lapse | undefined {
  const now = timetable.trains.get(train.id);
  if (now && deepEqual(now.calls, train.calls)) return "accepted";
  const network = networkLapse(timetable, train);
  if (network) return network;
  if (before)
    return !now ? "deleted" : now.locked ? "locked" : deepEqual(now, before) ? undefined : "changed";
  if (now) return "met";
  if (request) return undefined;
  const asked = timetable.requests.get(train.id);
  return !asked ? "requestDeleted" : answers(train, asked) ? undefined : "requestChanged";
}

/**
 * In order of departure. A path that brings its own request gets a number that is free now; with `inOrder`, the
 * next of its category's, as the planner was free to lay such requests in any order.
 */
export function pathsOf(timetable: Timetable, changes: readonly Change[], inOrder: boolean): Path[] {
  const requests = new Map(
    changes.flatMap((each) => (each.collection === "requests" && each.after ? [[each.id, each.after]] : [])),
  );
  const numberer = new Numberer(timetable);
  return changes
    .flatMap((each): Path[] =>
      each.collection === "trains" && each.after
        ? [{ train: each.after, before: each.before ?? null, request: requests.get(each.id) }]
        : [],
    )
    .sort((a, b) => modulo(leavesAt(a.train), DAY) - modulo(leavesAt(b.train), DAY))
    .map((path) => {
      const { train, request } = path;
      const lapse = lapseOf(timetable, path);
      if (lapse === "accepted") return { ...path, train: timetable.trains.get(train.id)!, lapse };
      if (lapse || !request) return { ...path, lapse };
      const odd = isOdd(train.number);
      const number =
        timetable.requests.get(train.id)?.number ??
        (inOrder ? numberer.next(train.category, odd) : numberer.from(train.number, odd));
      return { ...path, train: { ...train, number }, request: { ...request, number } };
    });
}

export const travelTime = (train: Train) => arrivalOf(train.calls.at(-1)!) - leavesAt(train);

export function acceptance(timetable: Timetable, paths: readonly Path[]): Change[] {
  return paths.flatMap(({ train, request }) => [
    ...(request ? [put(timetable, "requests", request.id, request)] : []),
    put(timetable, "trains", train.id, train),
  ]);
}

/** The first conflict of each train that has one. */
export function conflictsByTrain(conflicts: readonly Conflict[]): Map<string, Conflict> {
  return new Map(conflicts.toReversed().flatMap((each) => each.trains.map((id) => [id, each] as const)));
}
