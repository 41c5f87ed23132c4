/** A new station: inside a section, or beyond the end of a line. */
import { nanoid } from "nanoid";
import { withFields } from "@/timetable/changes";
import type { Call, Norm, Section, Station, Train } from "@/timetable/model";
import { leastRunning, stopsAt } from "@/timetable/norms";
import { arrivalOf, departureOf, formatTime } from "@/timetable/times";
import { DIRECTIONS, withNorm } from "./norms";
import type { Revision } from "./revision";
import { addSection, moveSide, settleHalts, workingOf } from "./sections";
import { runsOver, trainsOver } from "./traffic";

/** `share` of the way from `from` to its neighbour `to`. No train's times change. */
export function insertStation(revision: Revision, station: Station, from: string, to: string, share: number) {
  const whole = revision.between(from, to)!;
  const fromStart = whole.from === from ? share : 1 - share;
  const head = (amount: number) => Math.min(amount, Math.round(amount * fromStart));
  const tail = (amount: number) => amount - head(amount);
  const first = { ...part(whole, head), to: station.id };
  const second = { ...part(whole, tail), id: nanoid(), from: station.id };

  addPassingCalls(revision, whole, [first, second], fromStart);
  revision.put("stations", station);
  revision.put("sections", first);
  revision.put("sections", second);
  moveSide(revision, from, to, station.id);
  moveSide(revision, to, from, station.id);

  for (const line of revision.all("lines")) {
    const stations = line.stations.flatMap((id, index) => {
      const ends = [id, line.stations[index + 1]];
      return ends.includes(from) && ends.includes(to) ? [id, station.id] : [id];
    });
    if (stations.length > line.stations.length) revision.patch("lines", line.id, { stations });
  }

  for (const possession of revision.all("possessions")) {
    if (possession.section !== whole.id) continue;
    const { extra_time: extra } = possession;
    const twin = nanoid();
    revision.patch("possessions", possession.id, { extra_time: extra && head(extra) });
    revision.put("possessions", {
      ...possession,
      id: twin,
      section: second.id,
      extra_time: extra && tail(extra),
    });
    for (const cancellation of revision.all("cancellations"))
      if (cancellation.possession === possession.id)
        revision.put("cancellations", { ...cancellation, id: nanoid(), possession: twin });
    for (const { id, possessions } of revision.all("trains"))
      if (possessions?.includes(possession.id))
        revision.patch("trains", id, { possessions: [...possessions, twin] });
  }
}

/** Both parts keep the supplements: starting and braking cost the same at the new station. */
function part(section: Section, portion: (amount: number) => number): Section {
  let result: Section = { ...section, length: section.length && portion(section.length) };
  for (const [category, norms] of Object.entries(section.running_times ?? {}))
    for (const direction of DIRECTIONS) {
      const norm = norms[direction];
      if (norm) result = withNorm(result, category, direction, { ...norm, pure: portion(norm.pure) });
    }
  return result;
}

function addPassingCalls(revision: Revision, whole: Section, parts: [Section, Section], share: number) {
  const trains = trainsOver(revision, whole);
  // Coupled trains must pass together, so their norms, which may differ, have no say.
  const coupled = new Set(
    trains.flatMap(({ id, calls }) =>
      calls.flatMap((call, index) =>
        call.coupled_to != null && runsOver(whole, call, calls[index + 1]) ? [id, call.coupled_to] : [],
      ),
    ),
  );
  for (const train of trains) {
    const calls = train.calls.flatMap((call, index) => {
      if (!runsOver(whole, call, train.calls[index + 1])) return [call];
      const forward = call.station === whole.from;
      const norms = (forward ? parts : parts.toReversed()).flatMap(
        (section) => section.running_times?.[train.category]?.[forward ? "forward" : "backward"] ?? [],
      );
      const time = formatTime(
        passingTime(train, index, coupled.has(train.id) ? [] : norms, forward ? share : 1 - share),
      );
      const passing: Call = {
        id: nanoid(),
        station: parts[0].to,
        arrival: time,
        departure: time,
        estimated: true,
      };
      return [call, withFields(passing, { section_track: call.section_track, coupled_to: call.coupled_to })];
    });
    revision.patch("trains", train.id, { calls });
  }
}

/** A train that kept the norm of the whole keeps those of the parts, and its reserve is shared by distance. */
function passingTime(train: Train, index: number, [before, after]: Norm[], share: number): number {
  const leaves = departureOf(train.calls[index]!);
  const running = arrivalOf(train.calls[index + 1]!) - leaves;
  const first = before ? leastRunning(before, stopsAt(train, index), false) : 0;
  const least = first + (after ? leastRunning(after, false, stopsAt(train, index + 1)) : 0);
  return leaves + Math.round(running < least ? (running * first) / least : first + (running - least) * share);
}

/** Above the line's first station or below its last, on a section worked like the one that it continues. */
export function extendLine(
  revision: Revision,
  id: string,
  station: Station,
  atTop: boolean,
  length: number | null,
) {
  const { stations, origin = 0 } = revision.get("lines", id);
  const [end, inner] = atTop ? stations : stations.toReversed();
  const working = workingOf(inner === undefined ? undefined : revision.between(end!, inner));
  revision.put("stations", station);
  if (atTop) addSection(revision, station.id, end!, { ...working, length });
  else addSection(revision, end!, station.id, { ...working, length });
  revision.patch(
    "lines",
    id,
    atTop
      ? { stations: [station.id, ...stations], origin: Math.max(0, origin - (length ?? 0)) }
      : { stations: [...stations, station.id] },
  );
  settleHalts(revision, [end!, station.id]);
}
