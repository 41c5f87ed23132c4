/** Laying a train along a way by the norms, and changing where it starts and ends. */
import { nanoid } from "nanoid";
import { withFields } from "./changes";
import type { Call, Train } from "./model";
import { isEnd, leastRunning, normAfter, normOf, stopsAt } from "./norms";
import { arrivalOf, departureOf, formatTime } from "./times";
import { sectionBetween, type Timetable } from "./timetable";
import { carriesPassengers, withTracks } from "./visits";
import { lengthOf, pairs, wayBetween } from "./ways";

/** A call before it has times. It stops if it has a `dwell`. */
export type Waypoint = Pick<Call, "station" | "dwell" | "technical">;
export type End = "first" | "last";

/** What times a section that has no norm. */
export interface Pace {
  /** In km/h. */
  speed: number;
  /** For a section that has no length either. */
  minutes: number;
}

export const USUAL_PACE: Pace = { speed: 60, minutes: 5 };
export const USUAL_DWELL = 60;

export const stationsOf = (train: Train) => train.calls.map((call) => call.station);

/** The train's own average while it moves. */
export function paceOf(timetable: Timetable, train: Train): Pace {
  const seconds = pairs(train.calls).reduce((sum, [from, to]) => sum + arrivalOf(to) - departureOf(from), 0);
  const speed = seconds && Math.round((lengthOf(timetable, stationsOf(train)) / seconds) * 3.6);
  return {
    speed: speed || USUAL_PACE.speed,
    minutes: Math.round(seconds / 60 / (train.calls.length - 1)) || USUAL_PACE.minutes,
  };
}

/** Seconds between two neighbours, where there is no norm. */
type Guess = (from: string, to: string) => number;

export function atPace(timetable: Timetable, { speed, minutes }: Pace): Guess {
  return (from, to) => {
    const length = sectionBetween(timetable, from, to)?.length;
    return length == null ? Math.round(minutes * 60) : Math.max(1, Math.round((length * 0.06) / speed)) * 60;
  };
}

/** How many sections of the way have no norm, by what can time them instead. */
export function withoutNorms(timetable: Timetable, category: string, way: readonly string[]) {
  const lacking = pairs(way).filter(([from, to]) => !normOf(timetable, category, from, to));
  const speed = lacking.filter(([from, to]) => sectionBetween(timetable, from, to)?.length != null).length;
  return { speed, minutes: lacking.length - speed } satisfies Record<keyof Pace, number>;
}

/** The quickest calls that the norms allow, with the departure from the first or the arrival at the last. */
export function timedCalls(
  timetable: Timetable,
  category: string,
  waypoints: readonly Waypoint[],
  at: { end: End; time: number },
  guess: Guess,
): Call[] {
  const last = waypoints.length - 1;
  const isInner = (index: number) => index > 0 && index < last;
  const stops = (index: number) => !isInner(index) || waypoints[index]!.dwell != null;
  const times = [{ arrival: 0, departure: 0 }];
  for (const [index, [from, to]] of pairs(waypoints).entries()) {
    const norm = normOf(timetable, category, from.station, to.station);
    const running = norm
      ? leastRunning(norm, stops(index), stops(index + 1))
      : guess(from.station, to.station);
    const arrival = times[index]!.departure + running;
    times.push({ arrival, departure: arrival + (to.dwell ?? 0) });
  }
  const start = at.end === "first" ? at.time : at.time - times[last]!.arrival;
  return waypoints.map(({ station, dwell, technical }, index) =>
    withFields<Call>(
      { id: nanoid(8), station },
      {
        arrival: index > 0 ? formatTime(start + times[index]!.arrival) : null,
        departure: index < last ? formatTime(start + times[index]!.departure) : null,
        ...(isInner(index) && dwell != null && { dwell, technical: technical || null }),
      },
    ),
  );
}

/** The stations that lie beyond one end as far as `station`, in running order and with that end. */
export function wayBeyond(timetable: Timetable, train: Train, station: string, end: End): string[] | null {
  const way =
    end === "first"
      ? wayBetween(timetable, station, train.calls[0]!.station)
      : wayBetween(timetable, train.calls.at(-1)!.station, station);
  return way && way.length > 1 ? way : null;
}

/** The end that has the fewer sections to `station`. */
function nearerEnd(timetable: Timetable, train: Train, station: string): End {
  const sections = (end: End) => wayBeyond(timetable, train, station, end)?.length ?? Infinity;
  return sections("first") < sections("last") ? "first" : "last";
}

/**
 * Starts from `station` or runs on to it, at the nearer end unless one is named. The old times stay, and the old
 * end becomes a stop. Gives the same train if there is no way.
 */
export function extended(
  timetable: Timetable,
  train: Train,
  station: string,
  end: End = nearerEnd(timetable, train, station),
  pace: Pace = paceOf(timetable, train),
): Train {
  const way = wayBeyond(timetable, train, station, end);
  if (!way) return train;
  const inner = train.calls.slice(1, -1);
  const dwells = inner.flatMap((call) => call.dwell ?? []).sort((a, b) => a - b);
  const dwell = dwells[dwells.length >> 1] ?? USUAL_DWELL;
  const stopsEverywhere = inner.length > 0 && dwells.length === inner.length;
  const waypoints = way.map((each) => ({ station: each, dwell: stopsEverywhere ? dwell : null }));
  const lay = (time: number) =>
    timedCalls(
      timetable,
      train.category,
      waypoints,
      { end: end === "first" ? "last" : "first", time },
      atPace(timetable, pace),
    );

  const old = train.calls.at(end === "first" ? 0 : -1)!;
  const stand = Math.max(dwell, departureOf(old) - arrivalOf(old));
  if (end === "first") {
    const arrival = departureOf(old) - stand;
    const joint = { ...old, arrival: formatTime(arrival), dwell };
    const calls = [...lay(arrival).slice(0, -1), joint, ...train.calls.slice(1)];
    return withTracks(timetable, { ...train, calls }, 0, way.length - 2);
  }
  const departure = arrivalOf(old) + stand;
  const joint = { ...old, departure: formatTime(departure), dwell };
  const calls = [...train.calls.slice(0, -1), joint, ...lay(departure).slice(1)];
  return withTracks(timetable, withFields(train, { calls, turns_into: null }), train.calls.length);
}

/** The number under which the train leaves this call. */
export function numberAt(train: Train, index: number): string {
  return train.calls.slice(0, index + 1).findLast((call) => call.number)?.number ?? train.number;
}

/**
 * Keeps the calls `from` to `to`, both included. Where a pass becomes an end, the train leaves earlier or arrives
 * later by the supplement, so the rest of the path stays. Gives the same train if no section would be left.
 */
export function trimmed(timetable: Timetable, train: Train, from: number, to: number): Train {
  const last = train.calls.length - 1;
  if (from < 0 || to > last || from >= to) return train;
  const calls = train.calls.slice(from, to + 1);
  const noStop = { dwell: null, technical: null, number: null };
  if (from > 0) {
    const starting = stopsAt(train, from) ? 0 : (normAfter(timetable, train, from)?.start ?? 0);
    const departure = formatTime(departureOf(calls[0]!) - starting);
    calls[0] = withFields(calls[0]!, { ...noStop, arrival: null, departure, connections: null });
  }
  if (to < last) {
    const braking = stopsAt(train, to) ? 0 : (normAfter(timetable, train, to - 1)?.stop ?? 0);
    const arrival = formatTime(arrivalOf(calls.at(-1)!) + braking);
    const onward = { departure: null, section_track: null, coupled_to: null };
    calls[to - from] = withFields(calls.at(-1)!, { ...noStop, ...onward, arrival });
  }
  return withFields(train, {
    calls,
    number: from > 0 ? numberAt(train, from) : train.number,
    turns_into: to < last ? null : train.turns_into,
  });
}

/**
 * The calls of the return working: the same stops, timed by the other direction's norms. A section with no norm
 * takes as long as it did on the way out. Waits for other trains are not repeated.
 */
export function returnCalls(timetable: Timetable, train: Train, departure: number): Call[] {
  // Where no stop is marked as required, those of a passenger train still are.
  const standsCount =
    carriesPassengers(timetable, train.category) && train.calls.every((call) => call.dwell == null);
  const waypoints = train.calls.map((call, index) =>
    standsCount && !isEnd(train, index) && stopsAt(train, index)
      ? { ...call, dwell: departureOf(call) - arrivalOf(call) }
      : call,
  );
  const outward = new Map(
    pairs(train.calls).map(([from, to]) => [
      `${to.station}\n${from.station}`,
      arrivalOf(to) - departureOf(from),
    ]),
  );
  return timedCalls(
    timetable,
    train.category,
    waypoints.reverse(),
    { end: "first", time: departure },
    (from, to) => outward.get(`${from}\n${to}`)!,
  );
}
