/** How the two trains of a link meet: who could be the other one, and what does not fit. */
import { withFields } from "./changes";
import { type LinkKind, linksFrom, linksTo, type TrainLink } from "./links";
import { runTogether } from "./meetings";
import type { Train } from "./model";
import { stopsAt } from "./norms";
import { shifted } from "./retiming";
import { arrivalOf, DAY, departureOf, formatTime, modulo } from "./times";
import type { Timetable } from "./timetable";
import { type Visit, visitsAt } from "./visits";
import { pairs, usualTrack } from "./ways";

/** From an arrival to the departure that a turnround or a connection means. */
export const LONGEST_WAIT = 18 * 3600;

/** How long before this train's time the other's journey may leave, and still be the one that is meant. */
const LOOK_BACK: Record<LinkKind, number> = {
  turnround: DAY - LONGEST_WAIT,
  connection: DAY - LONGEST_WAIT,
  coupling: DAY / 2,
};

/** A departure of the other train from the link's station. */
export interface Meeting extends Visit {
  /** Seconds from this train's arrival to that departure; for a coupling, from this train's departure. */
  gap: number;
  /** From this train's service day to the other's. */
  days: number;
}

export type Place = Pick<TrainLink, "kind" | "train" | "index">;

export type Misfit = "elsewhere" | "noStop" | "noDate" | "tooShort" | "times" | "tracks";

export function isPublicStop({ train, index }: Visit): boolean {
  return stopsAt(train, index) && !train.calls[index]!.technical;
}

function canMeet({ kind, train, index }: Place, other: Visit): boolean {
  const onward = other.train.calls[other.index + 1];
  if (!onward) return false;
  if (kind === "coupling") return onward.station === train.calls[index + 1]?.station;
  return kind === "connection" || other.index === 0;
}

/** Those of the visits that the link could mean, the nearest in time first. */
function meetings(place: Place, visits: readonly Visit[]): Meeting[] {
  const call = place.train.calls[place.index]!;
  const time = place.kind === "coupling" ? departureOf(call) : arrivalOf(call);
  const back = LOOK_BACK[place.kind];
  return visits
    .filter((visit) => canMeet(place, visit))
    .map((visit) => {
      const leaves = departureOf(visit.train.calls[visit.index]!);
      const gap = modulo(leaves - time + back, DAY) - back;
      return { ...visit, gap, days: (time + gap - leaves) / DAY };
    })
    .sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap));
}

/** The last call of `train` that it can reach together with the other. */
export function sharedUntil(train: Train, index: number, other: Visit): number {
  let until = index;
  const theirs = () => other.train.calls[other.index + until - index + 1];
  while (theirs() && theirs()!.station === train.calls[until + 1]?.station) until++;
  return until;
}

/** The trains that a new link could name, the nearest in time first. */
export function candidates(timetable: Timetable, place: Place, least: number): Meeting[] {
  const { kind, train, index } = place;
  const station = train.calls[index]!.station;
  const isTaken = (other: Meeting) => {
    if (kind === "connection")
      return train.calls[index]!.connections?.some((link) => link.train === other.train.id);
    if (kind === "coupling")
      return (
        train.calls[index]!.coupled_to === other.train.id ||
        other.train.calls[other.index]!.coupled_to === train.id
      );
    return linksTo(timetable, other.train.id).some(
      (link) => link.kind === kind && link.train.id !== train.id && runTogether(timetable, link.train, train),
    );
  };
  return meetings(place, visitsAt(timetable, station)).filter(
    (other) =>
      other.train.id !== train.id &&
      (kind === "coupling" || other.gap >= least) &&
      (kind !== "connection" || isPublicStop(other)) &&
      !isTaken(other) &&
      runTogether(timetable, train, other.train, other.days),
  );
}

/** Where the link's other train leaves its station, if it does. */
export function meetingOf(timetable: Timetable, link: TrainLink): Meeting | undefined {
  const train = timetable.trains.get(link.other);
  const { station } = link.train.calls[link.index]!;
  const visits = train?.calls.flatMap((call, index) => (call.station === station ? { train, index } : []));
  const found = meetings(link, visits ?? []);
  if (link.kind === "coupling")
    return found.find((each) => sharedUntil(link.train, link.index, each) >= link.until);
  const boarded = found.filter(isPublicStop);
  return boarded.find((each) => each.gap >= link.least) ?? boarded[0] ?? found[0];
}

/** The checker has the last word, in its conflicts. This answers at once, and beside the link. */
export function misfitOf(timetable: Timetable, link: TrainLink): Misfit | undefined {
  const { kind, train, index, until } = link;
  const meeting = meetingOf(timetable, link);
  if (!meeting) return "elsewhere";
  if (kind === "connection" && !(index > 0 && isPublicStop(link) && isPublicStop(meeting))) return "noStop";
  // A link also holds for what replaces the other train.
  const isReplaced = () => [...timetable.trains.values()].some(({ replaces }) => replaces === link.other);
  if (!runTogether(timetable, train, meeting.train, meeting.days) && !isReplaced()) return "noDate";
  if (kind !== "coupling" && meeting.gap < link.least) return "tooShort";
  if (kind === "connection") return undefined;

  const shared = train.calls.slice(index, until + 1);
  const theirs = meeting.train.calls.slice(meeting.index);
  const offset = meeting.days * DAY;
  const sections = pairs(shared).map(([from, to], n) => {
    const usual = usualTrack(timetable, from.station, to.station);
    return {
      times:
        departureOf(from) !== departureOf(theirs[n]!) + offset ||
        arrivalOf(to) !== arrivalOf(theirs[n + 1]!) + offset,
      tracks: (from.section_track ?? usual) !== (theirs[n]!.section_track ?? usual),
    };
  });
  if (sections.some(({ times }) => times)) return "times";
  const standApart = shared.some(({ track }, n) => track != null && track !== (theirs[n]!.track ?? track));
  return standApart || sections.some(({ tracks }) => tracks) ? "tracks" : undefined;
}

/** The coupling's train at the other's times and on its tracks. The rest of its path moves to suit. */
export function inStep({ train, index, until }: TrainLink, meeting: Meeting): Train {
  const theirs = (at: number) => meeting.train.calls[meeting.index + at - index]!;
  const offset = meeting.days * DAY;
  const before = shifted(train, meeting.gap).calls;
  const after = shifted(train, arrivalOf(theirs(until)) + offset - arrivalOf(train.calls[until]!)).calls;
  const calls = train.calls.map((call, at) => {
    if (at < index) return before[at]!;
    if (at > until) return after[at]!;
    const { track, section_track } = theirs(at);
    if (at === until) return withFields(after[at]!, { track });
    if (at === index) return withFields(before[at]!, { track, section_track });
    const [arrival, departure] = [arrivalOf(theirs(at)) + offset, departureOf(theirs(at)) + offset];
    const stops = stopsAt(meeting.train, meeting.index + at - index);
    return withFields(call, {
      track,
      section_track,
      arrival: formatTime(arrival),
      departure: formatTime(departure),
      dwell: stops && call.dwell != null ? Math.min(call.dwell, departure - arrival) : theirs(at).dwell,
      technical: stops ? call.technical : null,
    });
  });
  return { ...train, calls };
}

/** Its own links and those that name it, in the order of its way. */
export function linksOf(timetable: Timetable, train: Train): TrainLink[] {
  const where = (link: TrainLink) =>
    link.train.id === train.id ? link.index : (meetingOf(timetable, link)?.index ?? 0);
  const named = linksTo(timetable, train.id).filter((link) => link.train.id !== train.id);
  return [...named, ...linksFrom(train)].sort((a, b) => where(a) - where(b));
}

/** The couplings of these trains that fitted in one timetable, and do not in the next. */
export function couplingsBroken(before: Timetable, after: Timetable, trains: readonly Train[]): TrainLink[] {
  const couplings = (timetable: Timetable, { id }: Train) => {
    const train = timetable.trains.get(id);
    return [...(train ? linksFrom(train) : []), ...linksTo(timetable, id)].filter(
      ({ kind }) => kind === "coupling",
    );
  };
  const fitted = (link: TrainLink) =>
    couplings(before, link.train).some(
      (old) => old.train.id === link.train.id && old.other === link.other && !misfitOf(before, old),
    );
  return [...new Set(trains.flatMap((train) => couplings(after, train)))].filter(
    (link) => misfitOf(after, link) && fitted(link),
  );
}
