/** A row for each track, with its stays stacked where they overlap. */
import { addDays, holdsOn } from "@/timetable/calendars";
import type { Station, Track } from "@/timetable/model";
import { DAY, parseTime } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { daysOf, REACH, type Span } from "./period";
import type { Stay } from "./stays";

export interface TrackRow {
  /** Null for the calls that name no track. */
  id: string | null;
  /** Missing also where the station's tracks are unknown. */
  track: Track | undefined;
  /** The stays of one lane do not overlap, and are in order of time. */
  lanes: Stay[][];
  closures: Span[];
}

export function rowsOf(
  timetable: Timetable,
  station: Station,
  date: string | null,
  stays: readonly Stay[],
): TrackRow[] {
  const named = stays
    .flatMap(({ track }) => track ?? [])
    .sort(new Intl.Collator("en", { numeric: true }).compare);
  const ids = new Set([...(station.tracks ?? []).map(({ id }) => id), ...named, null]);
  const closures = closuresAt(timetable, station, date);
  return [...ids].map((id) => ({
    id,
    track: station.tracks?.find((track) => track.id === id),
    lanes: stacked(stays.filter(({ track }) => track === id)),
    closures: closures.filter(({ track }) => track == null || track === id),
  }));
}

function stacked(stays: readonly Stay[]): Stay[][] {
  const lanes: Stay[][] = [[]];
  const isClear = (last: Stay | undefined, next: Stay) =>
    !last || (last.free <= next.start && last.start < next.start);
  for (const stay of stays) {
    const lane = lanes.find((each) => isClear(each.at(-1), stay));
    if (lane) lane.push(stay);
    else lanes.push([stay]);
  }
  return lanes;
}

function closuresAt(timetable: Timetable, station: Station, date: string | null) {
  return [...timetable.possessions.values()].flatMap((possession) => {
    if (possession.station !== station.id) return [];
    const [start, end] = [parseTime(possession.start), parseTime(possession.end)];
    return daysOf({ start, end }, REACH)
      .filter((day) => !date || holdsOn(timetable, possession, addDays(date, day)))
      .map((day) => ({ track: possession.track, start: start + day * DAY, end: end + day * DAY }));
  });
}

/** The stays of a lane whose names can be written without touching, `wanted` ones first. */
export function withRoomForName(
  lane: readonly Stay[],
  extent: (stay: Stay) => Span,
  wanted: (stay: Stay) => boolean,
): Set<Stay> {
  const taken = new Map<Stay, Span>();
  const rank = (stay: Stay) => (wanted(stay) ? 0 : stay.passes ? 2 : 1);
  for (const stay of lane.toSorted((a, b) => rank(a) - rank(b))) {
    const own = extent(stay);
    if ([...taken.values()].every((other) => other.end <= own.start || own.end <= other.start))
      taken.set(stay, own);
  }
  return new Set(taken.keys());
}
