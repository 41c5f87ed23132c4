/** Sending a train another way, and entering that it runs late. */
import { withFields } from "./changes";
import type { Call, Train } from "./model";
import { shifted } from "./retiming";
import { atPace, type Pace, timedCalls } from "./routes";
import { arrivalOf, departureOf, formatTime } from "./times";
import type { Timetable } from "./timetable";
import { withTracks } from "./visits";

const SHORTEST_STOP = 60;

const later = (train: Train, calls: Call[], seconds: number) => shifted({ ...train, calls }, seconds).calls;

/**
 * Between its calls `from` and `to` it takes this `way`, which has both. The later times follow if it comes
 * later, and otherwise it waits there for its old departure.
 */
export function diverted(
  timetable: Timetable,
  train: Train,
  [from, to]: readonly [number, number],
  way: readonly string[],
  pace: Pace,
): Train {
  const [leaves, rejoins] = [train.calls[from]!, train.calls[to]!];
  const waypoints = way.map((station, index) => ({
    station,
    dwell: way[index - 1] === way[index + 1] ? SHORTEST_STOP : null,
  }));
  const start = { end: "first", time: departureOf(leaves) } as const;
  const laid = timedCalls(timetable, train.category, waypoints, start, atPace(timetable, pace));
  const arrival = arrivalOf(laid.at(-1)!);
  const delay = Math.max(0, arrival - arrivalOf(rejoins));
  const [joint, ...rest] = later(train, train.calls.slice(to), delay);
  const calls = [
    ...train.calls.slice(0, from),
    withFields(leaves, { section_track: null, coupled_to: null }),
    ...laid.slice(1, -1),
    { ...joint!, arrival: formatTime(arrival) },
    ...rest,
  ];
  return way.length > 2
    ? withTracks(timetable, { ...train, calls }, from + 1, from + way.length - 2)
    : { ...train, calls };
}

/**
 * It reaches this call, or leaves its first, so much late. All up to then is pinned, so that a repair works
 * around it. Further on it makes up what its stops have to spare.
 */
export function runningLate(train: Train, index: number, seconds: number): Train {
  let delay = seconds;
  const calls = train.calls.map((call, at): Call => {
    if (at < index) return { ...call, pinned: "both" };
    const [moved] = later(train, [withFields(call, { pinned: null })], delay) as [Call];
    const pinned = at > index ? null : at === 0 ? "departure" : "arrival";
    if (at === 0 || at === train.calls.length - 1) return withFields(moved, { pinned });
    const stands = departureOf(call) - arrivalOf(call);
    delay -= Math.min(delay, Math.max(0, stands - (call.dwell ?? SHORTEST_STOP)));
    return withFields(moved, { pinned, departure: formatTime(departureOf(call) + delay) });
  });
  return { ...train, calls };
}
