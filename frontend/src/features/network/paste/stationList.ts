/** A pasted list of stations with kilometres: what it says, and the line that it makes. */
import { nanoid } from "nanoid";
import type { Section, Station } from "@/timetable/model";
import type { Timetable } from "@/timetable/timetable";
import { plain } from "@/ui/search";
import { insertStation } from "../edits/inserting";
import type { Fields, Revision } from "../edits/revision";
import { addSection, settleHalts } from "../edits/sections";
import { type Interval, numberedTracks } from "../edits/stations";
import { optional, readCount, readDegrees, readKilometres, readName, showKilometres } from "../units";
import { attempt, Refused, t } from "../words";
import { cellsOf, metresOf, type TextRow } from "./cells";
import { guessRoles, HALT, isHeader, type Role } from "./columns";

export interface Entry extends TextRow {
  name: string;
  post: number;
  code?: string;
  district?: string;
  tracks?: number | null;
  halt?: boolean;
  latitude?: number | null;
  longitude?: number | null;
  /** The station of the network that it names. */
  existing?: Station;
  fault?: string;
}

export interface StationList {
  header: TextRow | undefined;
  roles: (Role | null)[];
  entries: Entry[];
  descending: boolean;
}

/** `chosen` overrules the guess at what the columns hold. */
export function readStationList(text: string, timetable: Timetable, chosen?: (Role | null)[]): StationList {
  const all = cellsOf(text);
  const header = all[0] && isHeader(all[0]) ? all[0] : undefined;
  const rows = header ? all.slice(1) : all;
  const guessed = guessRoles(header, rows);
  const roles = chosen?.length === guessed.length ? chosen : guessed;
  const recognise = recogniser(timetable);
  const entries = rows.map((row): Entry => {
    const cell = (role: Role) => row.cells[roles.indexOf(role)] ?? "";
    const { value, refusal } = attempt(() => readEntry(cell, recognise));
    return { ...row, name: cell("name"), post: 0, ...value, fault: refusal };
  });
  const sound = entries.filter(({ fault }) => !fault);
  const descending =
    sound.slice(1).reduce((sum, { post }, index) => sum + Math.sign(post - sound[index]!.post), 0) < 0;
  markDisorder(sound, descending ? -1 : 1);
  markRepeats(sound);
  return { header, roles, entries, descending };
}

function readEntry(cell: (role: Role) => string, recognise: ReturnType<typeof recogniser>) {
  if (!cell("name")) throw new Refused(t("paste.faults.noName"));
  if (!cell("km")) throw new Refused(t("paste.faults.noPost"));
  const metres = metresOf(cell("km"));
  if (metres === null) throw new Refused(t("paste.faults.badPost", { text: cell("km") }));
  return {
    name: readName(cell("name")),
    post: readKilometres(String(metres / 1000)),
    code: cell("code") || undefined,
    district: cell("district") || undefined,
    tracks: cell("tracks") === "0" ? null : optional(readCount, cell("tracks")),
    halt: HALT.test(cell("halt")) || cell("tracks") === "0",
    latitude: readDegrees("latitude", cell("latitude")),
    longitude: readDegrees("longitude", cell("longitude")),
    existing: recognise(cell("name"), cell("code")),
  };
}

/** By the code, or else by the name, unless the codes say that it is another station. */
function recogniser({ stations }: Timetable) {
  const byName = Map.groupBy(stations.values(), ({ name }) => plain(name));
  const byCode = Map.groupBy(stations.values(), ({ code }) => code);
  return (name: string, code: string): Station | undefined => {
    const namesakes = (byName.get(plain(name)) ?? []).filter((each) => !code || !each.code);
    const found = (code && byCode.get(code)) || namesakes;
    if (found.length > 1) throw new Refused(t("paste.faults.ambiguous", { name }));
    return found[0];
  };
}

function markDisorder(entries: Entry[], sign: number) {
  let previous: Entry | undefined;
  entries.forEach((entry, index) => {
    const next = entries[index + 1];
    const follows = (one: Entry, other: Entry) => sign * (one.post - other.post) >= 0;
    // One post that overshoots is the fault, rather than all those after it.
    const overshoots = previous && next && !follows(next, entry) && follows(next, previous);
    const against = overshoots ? next : previous && !follows(entry, previous) ? previous : undefined;
    if (against)
      entry.fault = t("paste.faults.disorder", { km: showKilometres(against.post), row: against.number });
    else previous = entry;
  });
}

function identity({ existing, name, code }: Entry): string {
  return existing?.id ?? `${plain(name)}\n${code ?? ""}`;
}

/** Only a circular line names a station twice: at both its ends. */
function markRepeats(entries: Entry[]) {
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    const earlier = seen.get(identity(entry));
    const closesRing = earlier === entries[0] && entry === entries.at(-1) && entries.length > 3;
    if (!earlier) seen.set(identity(entry), entry);
    else if (!closesRing) entry.fault ??= t("paste.faults.repeated", { row: earlier.number });
  }
}

/** What the new stations and sections get unless the list says otherwise. */
export interface Usual {
  stationTracks: number | null;
  intervals: Pick<Station, Interval>;
  section: Fields<Section>;
}

/** Stations and sections that exist stay as they are. Kilometres grow down a line, so a descending list is turned. */
export function addLine(revision: Revision, id: string, name: string, list: StationList, usual: Usual) {
  const entries = list.descending ? list.entries.toReversed() : list.entries;
  const ids = new Map(entries.map((entry) => [identity(entry), entry.existing?.id ?? nanoid()]));
  const stations = entries.map((entry) => ids.get(identity(entry))!);

  entries.forEach((entry, index) => {
    const [station, previous] = [stations[index]!, stations[index - 1]];
    const length = entry.post - (entries[index - 1]?.post ?? 0);
    if (!revision.find("stations", station)) {
      const isEnd = index === 0 || index === entries.length - 1;
      const made = newStation(station, { ...entry, halt: entry.halt && !isEnd }, usual);
      // Listed between two stations that a section joins already, it lies on that section.
      const onward = entries.find((each, at) => at > index && each.existing);
      if (previous && onward && revision.between(previous, onward.existing!.id)) {
        const share = length / (onward.post - entry.post + length || 1);
        insertStation(revision, made, previous, onward.existing!.id, share);
      } else revision.put("stations", made);
    }
    if (previous && !revision.between(previous, station))
      addSection(revision, previous, station, { ...usual.section, length });
  });
  settleHalts(revision, stations);
  revision.put("lines", { id, name, stations, origin: entries[0]!.post });
}

function newStation(id: string, entry: Entry, usual: Usual): Station {
  const { name, code, district, halt, tracks, latitude, longitude } = entry;
  const count = tracks ?? usual.stationTracks;
  const working = halt
    ? { halt }
    : { ...usual.intervals, tracks: count === null ? null : numberedTracks(count) };
  return { id, name, code, district, latitude, longitude, ...working };
}
