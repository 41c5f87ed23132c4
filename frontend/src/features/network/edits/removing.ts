/** Taking a station out of the network, and out of everything that names it. */
import { deepEqual } from "fast-equals";
import { withFields } from "@/timetable/changes";
import type { Call, Possession, Section, Train } from "@/timetable/model";
import { Refused, someOf, t } from "../words";
import { DIRECTIONS, withNorm } from "./norms";
import { otherEnd, type Revision, withEntry } from "./revision";
import {
  headwayOf,
  moveSide,
  removeSection,
  setBlock,
  setHeadways,
  setSectionTracks,
  turnSection,
  vacateTracks,
} from "./sections";
import { removeBrokenLinks, removePossessions } from "./traffic";

/** The neighbours that one section will join in its place, if it lies on a plain line. */
function neighboursToJoin(revision: Revision, station: string): [string, string] | undefined {
  const [one, other, third] = revision.sectionsAt(station).map((section) => otherEnd(section, station));
  return one && other && !third && !revision.between(one, other) ? [one, other] : undefined;
}

export function removeStation(revision: Revision, station: string) {
  const ends = neighboursToJoin(revision, station);
  removeFromLines(revision, station);
  removeFromRequests(revision, station);
  removePossessions(revision, (possession) => possession.station === station);
  if (ends) {
    const [before, after] = revision.sectionsAt(station) as [Section, Section];
    // Before the calls go, as turning a section renumbers the tracks that they name.
    if ((before.to === station) !== (after.from === station)) turnSection(revision, after.id);
    removeFromTrains(revision, station, () => true);
    join(revision, station, before.id, after.id);
  } else {
    const sections = revision.sectionsAt(station);
    removeFromTrains(revision, station, (one, other) => revision.between(one, other) !== undefined);
    for (const { id } of sections) removeSection(revision, id);
  }
  revision.remove("stations", station);
  for (const { id } of revision.all("stations")) moveSide(revision, id, station, null);
  removeBrokenLinks(revision);
}

/** Where the two differ, the joined section is worked like the more restrictive. */
function join(revision: Revision, station: string, kept: string, dropped: string) {
  const [one, other] = [revision.get("sections", kept), revision.get("sections", dropped)];
  const [first, second] = one.to === station ? [one, other] : [other, one];
  let joined: Section = {
    ...one,
    from: first.from,
    to: second.to,
    length: first.length == null || second.length == null ? null : first.length + second.length,
    assumed: first.assumed || second.assumed || (first.tracks == null) !== (second.tracks == null),
    running_times: null,
  };
  for (const category of Object.keys(first.running_times ?? {}))
    for (const direction of DIRECTIONS) {
      const parts = direction === "forward" ? [first, second] : [second, first];
      const [leaving, reaching] = parts.map((section) => section.running_times?.[category]?.[direction]);
      if (leaving && reaching) {
        const norm = { ...leaving, pure: leaving.pure + reaching.pure, stop: reaching.stop };
        joined = withNorm(joined, category, direction, norm);
      }
    }
  revision.remove("sections", dropped);
  revision.put("sections", joined);
  moveSide(revision, first.from, station, second.to);
  moveSide(revision, second.to, station, first.from);
  joinPossessions(revision, kept, dropped);

  const known = [first.tracks, second.tracks].filter((tracks) => tracks != null);
  const tracks = known.length > 0 ? Math.min(...known) : null;
  const longer = (forward: boolean) => Math.max(headwayOf(first, forward), headwayOf(second, forward));
  setSectionTracks(revision, kept, tracks);
  if (tracks !== null) vacateTracks(revision, joined, tracks);
  setBlock(revision, kept, first.block ?? second.block);
  setHeadways(revision, { id: kept, forward: true }, longer(true), longer(false));
}

/** One possession that was entered on both sections becomes one again. */
function joinPossessions(revision: Revision, kept: string, dropped: string) {
  const on = (section: string) => revision.all("possessions").filter((each) => each.section === section);
  const terms = ({ id, track, start, end, calendar, extra_time }: Possession) => [
    [track, start, end, calendar, extra_time == null],
    revision.all("cancellations").flatMap((each) => (each.possession === id ? each.calendar : [])),
  ];
  const candidates = on(kept);
  for (const possession of on(dropped)) {
    const index = candidates.findIndex((each) => deepEqual(terms(each), terms(possession)));
    const [twin] = index < 0 ? [] : candidates.splice(index, 1);
    if (!twin) revision.patch("possessions", possession.id, { section: kept });
    else {
      if (twin.extra_time != null)
        revision.patch("possessions", twin.id, { extra_time: twin.extra_time + possession.extra_time! });
      removePossessions(revision, ({ id }) => id === possession.id);
    }
  }
}

function removeFromTrains(
  revision: Revision,
  station: string,
  joined: (one: string, other: string) => boolean,
) {
  const cut: string[] = [];
  for (const train of revision.all("trains")) {
    if (!train.calls.some((call) => call.station === station)) continue;
    const calls = callsWithout(revision, train, station);
    if (calls.length < 2) revision.remove("trains", train.id);
    else revision.patch("trains", train.id, { calls });
    if (calls.some((call, index) => index > 0 && !joined(calls[index - 1]!.station, call.station)))
      cut.push(train.number);
  }
  if (cut.length > 0)
    throw new Refused(t("refused.junctionInUse", { count: cut.length, trains: someOf(cut) }));
}

function callsWithout(revision: Revision, train: Train, station: string): Call[] {
  const calls: Call[] = [];
  let removed: Call | undefined;
  for (const original of train.calls) {
    if (original.station === station) {
      removed = original;
      continue;
    }
    let call = removed ? withFields(original, { number: original.number ?? removed.number }) : original;
    const previous = removed && calls.pop();
    if (previous?.station === call.station) {
      // It turned back at the removed station, so it now waits here.
      const connections = [...(previous.connections ?? []), ...(call.connections ?? [])];
      call = withFields(call, {
        arrival: previous.arrival,
        number: call.number ?? previous.number,
        connections: connections.length > 0 ? connections : null,
      });
    } else if (previous) {
      const isBypassed = revision.between(previous.station, call.station) !== undefined;
      calls.push(
        withFields(previous, {
          coupled_to: previous.coupled_to === removed!.coupled_to ? previous.coupled_to : null,
          section_track: isBypassed ? null : previous.section_track,
        }),
      );
    } else if (removed) call = withFields(call, { arrival: null, connections: null });
    calls.push(call);
    removed = undefined;
  }
  const onward = { departure: null, section_track: null, coupled_to: null, number: null };
  return removed && calls.length > 0 ? calls.with(-1, withFields(calls.at(-1)!, onward)) : calls;
}

function removeFromLines(revision: Revision, station: string) {
  for (const line of revision.all("lines")) {
    if (!line.stations.includes(station)) continue;
    const stations = line.stations
      .filter((id) => id !== station)
      .filter((id, index, all) => id !== all[index - 1]);
    if (stations.length < 2) revision.remove("lines", line.id);
    else {
      // The other stations keep their kilometre posts.
      const lost = line.stations[0] === station ? revision.between(station, stations[0]!)?.length : 0;
      revision.patch("lines", line.id, { stations, origin: (line.origin ?? 0) + (lost ?? 0) });
    }
  }
}

function removeFromRequests(revision: Revision, station: string) {
  for (const { id, from, to, via = [], dwells, pins = [] } of revision.all("requests")) {
    const others = via.filter((each) => each !== station);
    const kept = pins.filter((pin) => pin.station !== station);
    if (from === station || to === station || new Set([from, to, ...others]).size === 1)
      revision.remove("requests", id);
    else if (via.includes(station) || dwells?.[station] !== undefined || kept.length < pins.length)
      revision.patch("requests", id, {
        via: others,
        dwells: withEntry(dwells, station, null),
        pins: kept.length > 0 ? kept : null,
      });
  }
}
