/** Small invented networks for the tests, and a check of the format that shares no code with the edits. */
import { sheet } from "@/features/graph/testing";
import type { Document, Section, Station } from "@/timetable/model";
import { arrivalOf, departureOf } from "@/timetable/times";
import { sectionBetween, type Timetable, withChanges } from "@/timetable/timetable";
import { pairs } from "@/timetable/ways";
import { Revision } from "./edits/revision";

export { train } from "@/features/graph/testing";

export function revised(timetable: Timetable, edit: (revision: Revision) => void): Timetable {
  const revision = new Revision(timetable);
  edit(revision);
  return withChanges(timetable, revision.changes());
}

/** `network("ABC", { AB: { tracks: 2 }, CB: {}, B: { halt: true } })`: single-track sections of 10 km on the line A–B–C. */
export function network(
  line: string,
  places: Record<string, Partial<Section & Station>>,
  parts: Partial<Document> = {},
): Timetable {
  const sections = Object.keys(places).filter((id) => id.length === 2);
  const { timetable } = sheet(line, Object.fromEntries(sections.map((id) => [id, 10])), {
    categories: [
      { id: "freight", name: "Freight", kind: "freight" },
      { id: "fast", name: "Fast", kind: "passenger" },
    ],
    lines: [{ id: "main", name: "Main", stations: [...line] }],
    ...parts,
  });
  return revised(timetable, (revision) => {
    for (const [id, fields] of Object.entries(places))
      if (id.length === 1) revision.patch("stations", id, fields);
      else revision.patch("sections", id, { tracks: 1, ...(fields as Partial<Section>) });
  });
}

export function faultsOf(timetable: Timetable): string[] {
  const { stations, sections, trains, possessions } = timetable;
  const faults: string[] = [];
  const must = (holds: unknown, what: string) => holds || faults.push(what);
  const hasTrack = (station: string, track: unknown) =>
    track == null || (stations.get(station)?.tracks?.some(({ id }) => id === track) ?? true);
  const fits = (section: Section | undefined, track: unknown) =>
    section && Number(track ?? 0) <= (section.tracks ?? 64);

  for (const section of sections.values()) {
    must(stations.has(section.from) && stations.has(section.to), `${section.id}: ends`);
    must(sectionBetween(timetable, section.from, section.to) === section, `${section.id}: doubled`);
  }
  for (const { id, halt, tracks, sides } of stations.values()) {
    const workings = [...sections.values()]
      .filter(({ from, to }) => from === id || to === id)
      .map(({ to, tracks, block, headway = 0, headway_backward }, index) => {
        const headways = [headway, headway_backward ?? headway];
        return [tracks, block, (to === id) === (index === 0) ? headways : headways.reverse()].join();
      });
    must(!halt || (!tracks && workings.length === 2 && workings[0] === workings[1]), `${id}: halt`);
    for (const side of Object.keys(sides ?? {})) must(sectionBetween(timetable, id, side), `${id}: side`);
  }
  for (const line of timetable.lines.values())
    for (const [one, other] of pairs(line.stations))
      must(sectionBetween(timetable, one, other), `${line.id}: gap`);
  for (const { id, calls, replaces, turns_into } of trains.values()) {
    must(calls.length > 1 && (!replaces || trains.has(replaces)), `${id}: route or replaces`);
    must(
      !turns_into || trains.get(turns_into.train)?.calls[0]!.station === calls.at(-1)!.station,
      `${id}: turnround`,
    );
    for (const call of calls) {
      must(hasTrack(call.station, call.track) && arrivalOf(call) <= departureOf(call), `${id}: call`);
      for (const other of [call.coupled_to, ...(call.connections ?? []).map(({ train }) => train)])
        must(
          !other ||
            trains
              .get(other)
              ?.calls.slice(0, -1)
              .some(({ station }) => station === call.station),
          `${id}: link`,
        );
    }
    for (const [call, next] of pairs(calls)) {
      must(fits(sectionBetween(timetable, call.station, next.station), call.section_track), `${id}: section`);
      must(call.departure && next.arrival && departureOf(call) <= arrivalOf(next), `${id}: times`);
    }
  }
  for (const { id, section, station, track } of possessions.values())
    must(
      station ? stations.has(station) && hasTrack(station, track) : fits(sections.get(section!), track),
      `${id}: place`,
    );
  for (const { id, train, possession } of timetable.cancellations.values())
    must(train ? trains.has(train) : possessions.has(possession!), `${id}: cancels nothing`);
  for (const { id, from, to, via = [], dwells } of timetable.requests.values())
    must(
      [from, to, ...via, ...Object.keys(dwells ?? {})].every((each) => stations.has(each)),
      `${id}: stations`,
    );
  return faults;
}
