/** A station's own matters: its tracks, its intervals, and whether it is a halt. */
import { withFields } from "@/timetable/changes";
import type { Station, Track } from "@/timetable/model";
import { Refused, t } from "../words";
import { type Fields, type Revision, withEntry } from "./revision";
import { alike } from "./sections";
import { editCalls, removePossessions } from "./traffic";

export const INTERVALS = ["crossing_interval", "arrival_interval", "track_interval"] as const;
export type Interval = (typeof INTERVALS)[number];

/** These tracks and, up to `count`, new ones with the lowest free numbers. */
export function numberedTracks(count: number, tracks: readonly Track[] = []): Track[] {
  const all = [...tracks];
  for (let number = 1; all.length < count; number++)
    if (!all.some(({ id }) => id === String(number))) all.push({ id: String(number) });
  return all;
}

/** Where tracks are unknown, calls and possessions may name any. */
function tracksInUse(revision: Revision, station: string): Set<string> {
  const used = new Set<string>();
  const note = (each: Fields<{ station: string; track: string | number }>) => {
    if (each.station === station && each.track != null) used.add(String(each.track));
  };
  for (const train of revision.trainsAt(station)) train.calls.forEach(note);
  revision.all("possessions").forEach(note);
  return used;
}

function tracksOf(revision: Revision, id: string): Track[] {
  const station = revision.get("stations", id);
  if (station.halt) throw new Refused(t("refused.haltTracks"));
  return (
    station.tracks ??
    [...tracksInUse(revision, id)]
      .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
      .map((id) => ({ id }))
  );
}

/** Null makes them unknown. Only tracks that nothing uses are taken away, the last first. */
export function setTrackCount(revision: Revision, station: string, count: number | null) {
  if (count === null) return revision.patch("stations", station, { tracks: null });
  const tracks = numberedTracks(count, tracksOf(revision, station));
  const used = tracks.length > count ? tracksInUse(revision, station) : new Set();
  if (used.size > count) throw new Refused(t("refused.tracksInUse", { tracks: [...used].sort().join(", ") }));
  while (tracks.length > count)
    tracks.splice(
      tracks.findLastIndex(({ id }) => !used.has(id)),
      1,
    );
  revision.patch("stations", station, { tracks });
}

/** With no `id`, the lowest free number. */
export function addTrack(revision: Revision, station: string, id?: string) {
  const tracks = tracksOf(revision, station);
  const known = tracks.some((track) => track.id === id);
  revision.patch("stations", station, {
    tracks:
      id === undefined ? numberedTracks(tracks.length + 1, tracks) : known ? tracks : [...tracks, { id }],
  });
}

export function editTrack(revision: Revision, station: string, id: string, fields: Fields<Track>) {
  const tracks = tracksOf(revision, station).map((each) =>
    each.id === id ? withFields(each, fields) : each,
  );
  revision.patch("stations", station, { tracks });
}

function moveCalls(revision: Revision, station: string, from: string, track: string | null) {
  editCalls(
    revision,
    revision.trainsAt(station),
    (call) => call.station === station && call.track === from && { track },
  );
}

export function renameTrack(revision: Revision, station: string, from: string, to: string) {
  if (from === to) return;
  if (tracksOf(revision, station).some(({ id }) => id === to))
    throw new Refused(t("refused.trackTaken", { station: revision.name(station), track: to }));
  editTrack(revision, station, from, { id: to });
  moveCalls(revision, station, from, to);
  for (const possession of revision.all("possessions"))
    if (possession.station === station && possession.track === from)
      revision.patch("possessions", possession.id, { track: to });
}

/** Its calls move to `instead`, or name no track. Its possessions go: they would close something else. */
export function removeTrack(revision: Revision, station: string, id: string, instead: string | null) {
  const tracks = tracksOf(revision, station).filter((track) => track.id !== id);
  if (instead !== null && !tracks.some((track) => track.id === instead)) throw new Refused(t("refused.gone"));
  revision.patch("stations", station, { tracks: tracks.length > 0 ? tracks : null });
  moveCalls(revision, station, id, instead);
  removePossessions(revision, (each) => each.station === station && each.track === id);
}

export function setHalt(revision: Revision, station: string, halt: boolean) {
  if (!halt) return revision.patch("stations", station, { halt });
  const [one, other, third] = revision.sectionsAt(station);
  if (!one || !other || third) throw new Refused(t("refused.haltPlace"));
  if (!alike(one, other)) throw new Refused(t("refused.haltUnlike"));
  revision.patch("stations", station, { halt, tracks: null });
  editCalls(
    revision,
    revision.trainsAt(station),
    (call) => call.station === station && call.track != null && { track: null },
  );
  removePossessions(revision, (each) => each.station === station && each.track != null);
}

/** Null brings back the station's own interval on that side. */
export function setSide(
  revision: Revision,
  station: string,
  side: string,
  name: Interval,
  seconds: number | null,
) {
  const { sides } = revision.get("stations", station);
  const intervals = withFields(sides?.[side] ?? {}, { [name]: seconds });
  revision.patch("stations", station, {
    sides: withEntry(sides, side, Object.keys(intervals).length > 0 ? intervals : null),
  });
}

export function intervalsOf(station: Station | undefined): Pick<Station, Interval> {
  return Object.fromEntries(INTERVALS.map((name) => [name, station?.[name]]));
}

export function renameDistrict(revision: Revision, from: string, district: string | null) {
  for (const station of revision.all("stations"))
    if (station.district === from) revision.patch("stations", station.id, { district });
}
