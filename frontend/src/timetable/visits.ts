/** Who calls at a station, and which of its tracks a new call should take. */
import { addTo, cached } from "./cached";
import type { Track, Train } from "./model";
import { stopsAt } from "./norms";
import { arrivalOf, DAY, departureOf, modulo } from "./times";
import type { Timetable } from "./timetable";

export interface Visit {
  train: Train;
  index: number;
}

const visitsByStation = cached((trains: Timetable["trains"]) => {
  const visits = new Map<string, Visit[]>();
  for (const train of trains.values())
    train.calls.forEach((call, index) => addTo(visits, call.station, { train, index }));
  return visits;
});

export function visitsAt(timetable: Timetable, station: string): readonly Visit[] {
  return visitsByStation(timetable.trains).get(station) ?? [];
}

export function carriesPassengers(timetable: Timetable, category: string): boolean {
  const kind = timetable.categories.get(category)?.kind;
  return kind === "passenger" || kind === "suburban";
}

/** Names a track at each call that has none, from `first` to `last`, where its station has tracks. */
export function withTracks(timetable: Timetable, train: Train, first = 0, last = Infinity): Train {
  const calls = train.calls.map((call, index) => {
    if (call.track != null || index < first || index > last) return call;
    const track = bestTrack(timetable, { train, index });
    return track ? { ...call, track: track.id } : call;
  });
  return { ...train, calls };
}

/** One that fits; of those, one that is free; of those, the one that most trains going this way take. */
function bestTrack(timetable: Timetable, visit: Visit): Track | undefined {
  const { train, index } = visit;
  const call = train.calls[index]!;
  const station = timetable.stations.get(call.station);
  if (!station?.tracks?.length) return undefined;
  const stops = stopsAt(train, index);
  const needsPlatform = stops && !call.technical && carriesPassengers(timetable, train.category);
  const others = visitsAt(timetable, call.station).filter((other) => other.train.id !== train.id);
  const ranked = station.tracks.map((track) => {
    const users = others.filter((other) => other.train.calls[other.index]!.track === track.id);
    const tooShort = stops && (train.length ?? 0) > (track.length ?? Infinity);
    return {
      track,
      faults: Number(tooShort) + Number(needsPlatform && track.platform === false),
      taken: Number(users.some((other) => overlap(visit, other, station.track_interval ?? 0))),
      habit: users.filter((other) => sameWay(visit, other)).length,
    };
  });
  return ranked.sort((a, b) => a.faults - b.faults || a.taken - b.taken || b.habit - a.habit)[0]!.track;
}

/** By the clock alone: a track that is free on every date stays free when a calendar changes. */
function overlap(one: Visit, other: Visit, interval: number): boolean {
  const reaches = (holder: Visit, comer: Visit) => {
    const held = holder.train.calls[holder.index]!;
    const after = modulo(arrivalOf(comer.train.calls[comer.index]!) - arrivalOf(held), DAY);
    return after < Math.max(1, departureOf(held) - arrivalOf(held) + interval);
  };
  return reaches(one, other) || reaches(other, one);
}

function sameWay(one: Visit, other: Visit): boolean {
  return [-1, 1].some((step) => {
    const neighbour = one.train.calls[one.index + step]?.station;
    return neighbour !== undefined && neighbour === other.train.calls[other.index + step]?.station;
  });
}
