/** Who holds a station's tracks, and when. */
import { addTo } from "@/timetable/cached";
import { addDays, runsOn } from "@/timetable/calendars";
import { put, withCall } from "@/timetable/changes";
import { slotsInConflict } from "@/timetable/conflictTimes";
import type { Change, Conflict, Station, Train } from "@/timetable/model";
import { stopsAt } from "@/timetable/norms";
import { LONGEST_WAIT } from "@/timetable/partners";
import { numberAt } from "@/timetable/routes";
import { arrivalOf, DAY, departureOf, modulo } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { type Visit, visitsAt } from "@/timetable/visits";
import { daysOf, meet, REACH, type Span, WHOLE_DAY } from "./period";

/** One journey at the station, from its arrival to its departure. */
export interface Presence extends Visit, Span {
  day: number;
  /** When the train that it turns into leaves. */
  turnsUntil?: number;
}

/** One bar: a journey on a track, with those that it turns into or is coupled to. */
export interface Stay extends Span {
  key: string;
  track: string | null;
  /** The first to arrive comes first. */
  members: readonly Presence[];
  /** The end of the track interval after it. */
  free: number;
  passes: boolean;
  turnsRound: boolean;
  /** `2001`, `71+73` or `6001 → 6002`. */
  name: string;
}

// A journey out of reach may still hold a track for one that is within it.
const LINKED_REACH = { start: REACH.start - DAY, end: REACH.end + DAY };

const callOf = ({ train, index }: Visit) => train.calls[index]!;
const isSame = (one: Visit, other: Visit) => one.train.id === other.train.id && one.index === other.index;

/** In order of time. With no date, every train runs every day. */
export function staysAt(timetable: Timetable, station: Station, date: string | null): Stay[] {
  return partiesAt(timetable, station.id, date)
    .flatMap((party) => {
      // A call that names no track takes the one that its partners name.
      const named = party.map((each) => callOf(each).track).find((track) => track != null);
      return [...Map.groupBy(party, (each) => callOf(each).track ?? named ?? null)];
    })
    .map(([track, members]) => stayOf(station, track, members))
    .filter((stay) => meet(stay, REACH))
    .sort((a, b) => a.start - b.start || a.end - b.end);
}

function stayOf(station: Station, track: string | null, members: Presence[]): Stay {
  members.sort((a, b) => a.start - b.start || b.index - a.index);
  const first = members[0]!;
  const leaves = (each: Presence) => Math.max(each.end, each.turnsUntil ?? -Infinity);
  const interval = ({ train, index }: Visit) =>
    station.sides?.[train.calls[index + 1]?.station ?? ""]?.track_interval ?? station.track_interval ?? 0;
  const turnsRound = members.some((each) => each.turnsUntil !== undefined);
  const end = Math.max(...members.map(leaves));
  // After a turnround, the interval is that of the train that leaves.
  const leaving = members.filter((each) => each.turnsUntil === undefined || each.end >= each.turnsUntil);
  const halves = Map.groupBy(members, ({ index }) => turnsRound && index === 0);
  return {
    key: `${first.day}/${first.index}/${first.train.id}`,
    track,
    members,
    start: first.start,
    end,
    free: Math.max(end, ...(leaving.length ? leaving : members).map((each) => leaves(each) + interval(each))),
    passes: !members.some(({ train, index }) => stopsAt(train, index)),
    turnsRound,
    name: [false, true]
      .flatMap(
        (half) =>
          halves
            .get(half)
            ?.map(({ train, index }) => numberAt(train, index))
            .join("+") ?? [],
      )
      .join(" → "),
  };
}

/** The journeys at a station, in the groups that turnrounds and couplings make of them. */
function partiesAt(timetable: Timetable, station: string, date: string | null): Presence[][] {
  const byTrain = new Map<string, Presence[]>();
  for (const visit of visitsAt(timetable, station)) {
    const [start, end] = [arrivalOf(callOf(visit)), departureOf(callOf(visit))];
    for (const day of daysOf({ start, end }, LINKED_REACH)) {
      if (!date || runsOn(timetable, visit.train, addDays(date, day)))
        addTo(byTrain, visit.train.id, { ...visit, day, start: start + day * DAY, end: end + day * DAY });
    }
  }
  const parties = new Map([...byTrain.values()].flat().map((each) => [each, [each]]));
  function join(one: Presence, other: Presence | undefined) {
    if (!other || parties.get(one) === parties.get(other)) return;
    const party = [...parties.get(one)!, ...parties.get(other)!];
    for (const member of party) parties.set(member, party);
  }

  // A link means the train that it names, and whatever replaces that.
  const meant = new Map<string | null | undefined, Presence[][]>();
  for (const journeys of byTrain.values()) {
    let train: Train | undefined = journeys[0]!.train;
    for (; train; train = timetable.trains.get(train.replaces ?? "")) addTo(meant, train.id, journeys);
  }

  for (const one of parties.keys()) {
    const { calls, turns_into } = one.train;
    for (const journeys of (one.index === calls.length - 1 && meant.get(turns_into?.train)) || []) {
      const onward = journeys.find(({ index, end }) => index === 0 && end >= one.start + LONGEST_WAIT - DAY);
      if (!onward || onward.end >= one.start + LONGEST_WAIT) continue;
      one.turnsUntil = onward.end;
      join(one, onward);
    }
    for (const side of ["start", "end"] as const) {
      const gap = (other: Presence) => Math.abs(other[side] - one[side]);
      for (const journeys of meant.get(calls[one.index - Number(side === "start")]?.coupled_to) ?? [])
        join(one, journeys.filter((other) => gap(other) <= DAY / 2).sort((a, b) => gap(a) - gap(b))[0]);
    }
  }
  return [...new Set(parties.values())];
}

/** The calls that share a track with a stay's, on any date. */
export function partyOf(timetable: Timetable, stay: Stay): Visit[] {
  const first = stay.members[0]!;
  const parties = partiesAt(timetable, callOf(first).station, null);
  return parties.filter((party) => party.some((each) => isSame(each, first))).flat();
}

/** Names another track, or none, at these calls, and changes nothing else. */
export function onTrack(timetable: Timetable, visits: readonly Visit[], track: string | null): Change[] {
  const trains = new Map<string, Train>();
  for (const { train, index } of visits)
    trains.set(train.id, withCall(trains.get(train.id) ?? train, index, { track }));
  return [...trains.values()].map((train) => put(timetable, "trains", train.id, train));
}

/** Those at the station itself that are about one of these calls. */
export function conflictsOf(visits: readonly Visit[], conflicts: readonly Conflict[]): Conflict[] {
  return conflicts.filter((conflict) =>
    visits.some(
      (visit) =>
        conflict.trains.includes(visit.train.id) &&
        conflict.spot.from_station === conflict.spot.to_station &&
        slotsInConflict(visit.train, conflict)[0]?.index === visit.index,
    ),
  );
}

/** A date's conflicts lie at least partly within it, so the same call a day earlier or later has none of them. */
export function conflictsOn(stay: Stay, conflicts: readonly Conflict[], date: string | null): Conflict[] {
  const own = conflictsOf(stay.members, conflicts);
  if (!date || meet({ start: stay.start, end: stay.free }, WHOLE_DAY)) return own;
  // Just beyond midnight, it can still be in a conflict on this side of it.
  return own.filter(({ spot }) => Math.abs(modulo(spot.time, DAY) - stay.start) < DAY / 2);
}
