/** Requests for pairs of trains over one way. */
import { newTrainId } from "@/timetable/copies";
import type { Norm, PathRequest, Station } from "@/timetable/model";
import { normOf } from "@/timetable/norms";
import type { Numberer } from "@/timetable/numbering";
import { DAY, formatTime } from "@/timetable/times";
import { sectionBetween, type Timetable } from "@/timetable/timetable";
import { pairs } from "@/timetable/ways";

export const MOST_PAIRS = 200;
/** Trains that follow each other closely can beat the limiting section's pair by pair. */
const SURPLUS = 1.2;
const MINUTES = DAY / 60;

export type Template = Omit<PathRequest, "id" | "number" | "earliest" | "latest">;

/** What a crossing costs a single-track section: either the train that leaves has stopped, or the one that comes stops. */
function turnAt(station: Station, coming: Norm | undefined, leaving: Norm | undefined): number {
  const { crossing_interval: crossing = 0, arrival_interval: arrival = 0 } = station;
  return Math.min(crossing + (leaving?.start ?? 0), Math.max(crossing, arrival) + (coming?.stop ?? 0));
}

/** The seconds that one pair takes of the limiting section, with no other train about. */
export function limitingPeriod(timetable: Timetable, category: string, way: readonly string[]): number {
  let [longest, single] = [0, 0];
  for (const [from, to] of pairs(way)) {
    const { tracks, block, headway = 0 } = sectionBetween(timetable, from, to)!;
    const runs = [normOf(timetable, category, from, to), normOf(timetable, category, to, from)];
    const [out = 0, back = 0] = runs.map((norm) => norm?.pure);
    const start = timetable.stations.get(from)!;
    const end = timetable.stations.get(to)!;
    // Trains cannot cross at a halt, so the sections on either side of it are one.
    if (!start.halt || tracks !== 1) single = turnAt(start, runs[1], runs[0]);
    single += out + back;
    const following = headway + (block === "absolute" ? Math.max(out, back) : 0);
    longest = Math.max(longest, following, tracks === 1 ? single + turnAt(end, runs[0], runs[1]) : 0);
  }
  return longest;
}

export function pairsToOffer(period: number): number {
  return Math.min(MOST_PAIRS, Math.ceil((SURPLUS * DAY) / period));
}

/** `count` each way. If `spread`, they share the day out evenly; if not, each may leave at any time. */
export function pairRequests(
  template: Template,
  { count, spread, down }: { count: number; spread: boolean; down: boolean },
  numberer: Numberer,
): PathRequest[] {
  const back = { ...template, from: template.to, to: template.from };
  if (template.via) back.via = template.via.toReversed();
  const edge = (index: number) => Math.round((index * MINUTES) / count) * 60;
  return Array.from({ length: count }).flatMap((_, index) =>
    [template, back].map((each) => ({
      ...each,
      id: newTrainId(),
      number: numberer.next(each.category, down === (each === template)),
      earliest: formatTime(spread ? edge(index) : 0),
      latest: formatTime((spread ? edge(index + 1) : DAY) - 60),
    })),
  );
}
