/** Sections, and the stretches that halts join them into. */
import { nanoid } from "nanoid";
import { withFields } from "@/timetable/changes";
import type { Section } from "@/timetable/model";
import { Refused, someOf, t } from "../words";
import { type Fields, otherEnd, type Revision, withEntry } from "./revision";
import { editCalls, removePossessions, runsOver, trainsOver } from "./traffic";

/** A section taken in one direction. */
export interface Leg {
  id: string;
  forward: boolean;
}

/** Whether two sections that meet are worked the same way, for trains in either direction. */
export function alike(one: Section, other: Section): boolean {
  const sameWay = one.to === other.from || one.from === other.to;
  return (
    one.tracks === other.tracks &&
    one.block === other.block &&
    [true, false].every((forward) => headwayOf(one, forward) === headwayOf(other, forward === sameWay))
  );
}

/** The leg, and all that halts join to it, in its direction. */
function stretchOf(revision: Revision, leg: Leg): Leg[] {
  const legs = new Map([[leg.id, leg]]);
  const first = revision.get("sections", leg.id);
  for (const end of [first.to, first.from]) {
    const ahead = (end === first.to) === leg.forward;
    let station = end;
    while (revision.get("stations", station).halt) {
      const next = revision.sectionsAt(station).find(({ id }) => !legs.has(id));
      if (!next) break;
      legs.set(next.id, { id: next.id, forward: (next.from === station) === ahead });
      station = otherEnd(next, station);
    }
  }
  return [...legs.values()];
}

export function headwayOf(section: Section, forward: boolean): number {
  return (forward ? null : section.headway_backward) ?? section.headway ?? 0;
}

/** Swaps a section's ends and leaves its meaning as it was. */
export function turnSection(revision: Revision, id: string) {
  const section = revision.get("sections", id);
  const norms = Object.entries(section.running_times ?? {}).map(([category, each]) => [
    category,
    withFields(each, { forward: each.backward, backward: each.forward }),
  ]);
  revision.patch("sections", id, {
    from: section.to,
    to: section.from,
    headway: headwayOf(section, false),
    headway_backward: section.headway_backward == null ? null : headwayOf(section, true),
    running_times: Object.fromEntries(norms),
  });
  if ((section.tracks ?? 1) === 1) return;
  // Track 1 is the forward one.
  const swaps = (track: unknown) => track === 1 || track === 2;
  editCalls(
    revision,
    revision.trainsAt(section.from),
    (call, next) =>
      swaps(call.section_track) && runsOver(section, call, next) && { section_track: 3 - call.section_track },
  );
  for (const { id: possession, section: place, track } of revision.all("possessions"))
    if (place === id && swaps(track)) revision.patch("possessions", possession, { track: 3 - track });
}

/** For the whole stretch: the headway of trains that run along the leg, and of those against it. */
export function setHeadways(revision: Revision, leg: Leg, along: number, against: number) {
  for (const { id, forward } of stretchOf(revision, leg)) {
    const [headway, backward] = forward ? [along, against] : [against, along];
    revision.patch("sections", id, { headway, headway_backward: along === against ? null : backward });
  }
}

export function setBlock(revision: Revision, id: string, block: Section["block"]) {
  for (const leg of stretchOf(revision, { id, forward: true })) revision.patch("sections", leg.id, { block });
}

/** For the whole stretch. Trains on a track that goes take the usual one, and its possessions go with it. */
export function setSectionTracks(revision: Revision, id: string, tracks: number | null) {
  for (const leg of stretchOf(revision, { id, forward: true })) {
    const section = revision.get("sections", leg.id);
    revision.patch("sections", leg.id, { tracks });
    if (tracks !== null && tracks < (section.tracks ?? Infinity)) vacateTracks(revision, section, tracks);
  }
}

export function vacateTracks(revision: Revision, section: Section, above: number) {
  editCalls(
    revision,
    revision.trainsAt(section.from),
    (call, next) =>
      (call.section_track ?? 0) > above && runsOver(section, call, next) && { section_track: null },
  );
  removePossessions(revision, (each) => each.section === section.id && Number(each.track ?? 0) > above);
}

/** A halt that no longer lies between two like sections becomes a station. */
export function settleHalts(revision: Revision, stations: Iterable<string>) {
  for (const id of stations) {
    const [one, other, third] = revision.sectionsAt(id);
    if (revision.find("stations", id)?.halt && !(one && other && !third && alike(one, other)))
      revision.patch("stations", id, { halt: null });
  }
}

/** What a station has for the side of one neighbour passes to the next neighbour there, or to none. */
export function moveSide(revision: Revision, station: string, from: string, to: string | null) {
  const { sides } = revision.get("stations", station);
  if (!sides?.[from]) return;
  const others = withEntry(sides, from, null);
  revision.patch("stations", station, { sides: to === null ? others : withEntry(others, to, sides[from]) });
}

/** The caller settles the halts, once all its sections are there. */
export function addSection(revision: Revision, from: string, to: string, fields: Fields<Section>) {
  if (from === to) throw new Refused(t("refused.sameStation"));
  if (revision.between(from, to))
    throw new Refused(t("refused.joined", { one: revision.name(from), other: revision.name(to) }));
  revision.put("sections", withFields<Section>({ id: nanoid(), from, to }, fields));
}

/** How a section is worked, for a new one that continues it. */
export function workingOf(section: Section | undefined): Fields<Section> {
  return { tracks: section?.tracks, block: section?.block, headway: section?.headway };
}

export function removeSection(revision: Revision, id: string) {
  const section = revision.get("sections", id);
  const numbers = trainsOver(revision, section).map(({ number }) => number);
  if (numbers.length > 0)
    throw new Refused(t("refused.sectionInUse", { count: numbers.length, trains: someOf(numbers) }));
  revision.remove("sections", id);
  removePossessions(revision, (possession) => possession.section === id);
  moveSide(revision, section.from, section.to, null);
  moveSide(revision, section.to, section.from, null);
  settleHalts(revision, [section.from, section.to]);
}
