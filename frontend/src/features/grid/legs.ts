/** The table's columns. A train that turns back has one for each way, so every visit has cells of its own. */
import { addTo, cached } from "@/timetable/cached";
import type { Line, Train } from "@/timetable/model";
import { arrivalOf, DAY, departureOf, modulo } from "@/timetable/times";
import { pairs } from "@/timetable/ways";

/** A part of a train's route that runs one way along the line. */
export interface Leg {
  key: string;
  train: Train;
  /** 1 down the line's list of stations, -1 up it. */
  step: 1 | -1;
  /** The index of its call at each position in that list, in running order. */
  calls: ReadonlyMap<number, number>;
  first: Stop;
  last: Stop;
}

interface Stop {
  position: number;
  index: number;
  /** It turns back here, so the call's other time is in another leg. */
  turns: boolean;
}

const legsOnLine = cached((line: Line) => {
  const positions = new Map<string, number[]>();
  line.stations.forEach((station, position) => addTo(positions, station, position));
  return cached((train: Train) => split(train, positions));
});

export function legsOf(line: Line, train: Train): Leg[] {
  return legsOnLine(line)(train);
}

function split(train: Train, positions: ReadonlyMap<string, number[]>): Leg[] {
  const onLine = [...train.calls.entries()].filter(([, call]) => positions.has(call.station));
  const legs: (Leg & { calls: Map<number, number> })[] = [];
  for (const [[index, call], [nextIndex, next]] of pairs(onLine)) {
    if (call.station === next.station) continue;
    const [from, to] = closest(positions.get(call.station)!, positions.get(next.station)!);
    const step = to > from ? 1 : -1;
    const last = { position: to, index: nextIndex, turns: false };
    const leg = legs.at(-1);
    const joins = leg?.last.index === index;
    if (joins && leg.step === step && leg.last.position === from) {
      leg.calls.set(to, nextIndex);
      leg.last = last;
      continue;
    }
    if (joins) leg.last.turns = true;
    const calls = new Map([[from, index]]).set(to, nextIndex);
    const first = { position: from, index, turns: joins };
    legs.push({ key: `${legs.length}/${train.id}`, train, step, calls, first, last });
  }
  return legs;
}

/** A circular line lists a station twice. */
function closest(ones: readonly number[], others: readonly number[]): [number, number] {
  const choices = ones.flatMap((one) => others.map((other): [number, number] => [one, other]));
  return choices.sort((a, b) => Math.abs(a[0] - a[1]) - Math.abs(b[0] - b[1]))[0]!;
}

/**
 * As in a timetable book, so that each row reads on in time: a train that joins on the way stands among those
 * that pass there then. Trains of both ways go by their first time.
 */
export function inBookOrder(legs: readonly Leg[], line: Line): Leg[] {
  const step = legs[0]?.step;
  const lead = legs.every((leg) => leg.step === step) ? usualTimes(legs, line) : undefined;
  const timed = legs.map((leg) => {
    const start = modulo(departureOf(leg.train.calls[leg.first.index]!), DAY);
    return { leg, time: start - (lead?.get(leg.first.position) ?? 0) };
  });
  return timed.sort((a, b) => a.time - b.time || (a.leg.key < b.leg.key ? -1 : 1)).map(({ leg }) => leg);
}

/** How long trains of one way usually take from the head of the line to each position. */
function usualTimes(legs: readonly Leg[], line: Line): Map<number, number> {
  const runs = new Map<number, number[]>();
  for (const { train, calls } of legs) {
    for (const [[, from], [position, to]] of pairs([...calls]))
      addTo(runs, position, arrivalOf(train.calls[to]!) - departureOf(train.calls[from]!));
  }
  const positions = [...line.stations.keys()];
  let total = 0;
  return new Map(
    (legs[0]?.step === -1 ? positions.reverse() : positions).map((position) => {
      const seconds = runs.get(position)?.sort((a, b) => a - b) ?? [];
      return [position, (total += seconds[seconds.length >> 1] ?? 0)];
    }),
  );
}
