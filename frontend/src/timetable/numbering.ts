/** Numbers for new trains, and numbers that are used twice. */
import { addTo, cached } from "./cached";
import { bestLineFor, runsOnLine } from "./lines";
import { runTogether } from "./meetings";
import type { Line, Train, TrainEntry } from "./model";
import { stationsOf } from "./routes";
import type { Timetable } from "./timetable";
import { pairs } from "./ways";

const numbersOf = cached((train: Train) => [
  ...new Set([train.number, ...train.calls.flatMap((call) => call.number ?? [])]),
]);

const trainsByNumber = cached((trains: Timetable["trains"]) => {
  const index = new Map<string, Train[]>();
  for (const train of trains.values()) for (const number of numbersOf(train)) addTo(index, number, train);
  return index;
});

const unloadedByNumber = cached((entries: Timetable["unloaded"]) => {
  const index = new Map<string, TrainEntry[]>();
  for (const entry of entries.values())
    for (const number of [entry.number, ...(entry.later_numbers ?? [])]) addTo(index, number, entry);
  return index;
});

/** The ids of the trains that must be loaded before `namesakes` can tell. */
export function unloadedNamesakes(timetable: Timetable, train: Train): string[] {
  const index = unloadedByNumber(timetable.unloaded);
  return numbersOf(train).flatMap((number) => index.get(number)?.map(({ id }) => id) ?? []);
}

/** The other trains that have one of this train's numbers on one of its dates. Each is sought when asked for. */
export function* namesakes(timetable: Timetable, train: Train): Generator<{ number: string; other: Train }> {
  for (const number of numbersOf(train)) {
    for (const other of trainsByNumber(timetable.trains).get(number) ?? []) {
      const isKin = other.id === train.id || other.replaces === train.id || train.replaces === other.id;
      if (!isKin && runTogether(timetable, train, other)) yield { number, other };
    }
  }
}

export function firstNamesake(timetable: Timetable, train: Train) {
  const [first] = namesakes(timetable, train);
  return first;
}

export function numbersUsedTwice(timetable: Timetable): string[] {
  const trains = [...timetable.trains.values()];
  return [...new Set(trains.flatMap((train) => firstNamesake(timetable, train)?.number ?? []))];
}

/** Whether it first runs down the line in view; or, if it does not run there, down the line that shows most of it. */
export function runsDown(train: Train, inView: Line, lines: readonly Line[]): boolean {
  const way = stationsOf(train);
  const { stations } = runsOnLine(train, inView) ? inView : bestLineFor(way, lines, inView);
  for (const [from, to] of pairs(way)) {
    // By neighbours first: on a ring, the top station is also the bottom one.
    if (stations[stations.indexOf(from) + 1] === to && stations.includes(from)) return true;
    if (stations[stations.indexOf(to) + 1] === from && stations.includes(to)) return false;
    if (stations.includes(from) && stations.includes(to))
      return stations.indexOf(from) < stations.indexOf(to);
  }
  return true;
}

/** `G0101a` is 101 in a pattern that keeps the letters and the zeros. */
function parsed(number: string): { value: number; write: (value: number) => string } {
  const [digits] = [...number.matchAll(/\d{1,9}/g)].sort((a, b) => b[0].length - a[0].length);
  if (!digits) return { value: 1, write: (value) => (number ? `${number} ${value}` : String(value)) };
  const [before, after] = [number.slice(0, digits.index), number.slice(digits.index + digits[0].length)];
  return {
    value: Number(digits[0]),
    write: (value) => before + String(value).padStart(digits[0].length, "0") + after,
  };
}

export const isOdd = (number: string) => parsed(number).value % 2 === 1;

const withParity = (value: number, odd: boolean) =>
  Math.max(odd ? 1 : 2, value + Number((value % 2 === 1) !== odd));

/** Hands out numbers that no train or request has, each once. */
export class Numberer {
  /** Ids of the categories whose ranges had no number left. */
  readonly exhausted = new Set<string>();
  private readonly used = new Set<string>();

  /** The numbers that `renumbered` start with are free again. Those of `elsewhere` are not. */
  constructor(
    private readonly timetable: Timetable,
    renumbered: readonly Train[] = [],
    elsewhere: readonly Train[] = [],
  ) {
    for (const number of elsewhere.flatMap((train) => numbersOf(train))) this.used.add(number);
    const freed = new Set(renumbered.map(({ id }) => id));
    for (const train of timetable.trains.values())
      for (const number of numbersOf(train).slice(Number(freed.has(train.id)))) this.used.add(number);
    for (const { id, number } of timetable.requests.values()) if (!freed.has(id)) this.used.add(number);
  }

  /**
   * From the category's ranges: odd if it runs `down`, and next after `like` where there is room. With no range
   * or a full one it counts on from `like`, or from the category's highest number.
   */
  next(category: string, down: boolean, like?: { number: string; odd: boolean }): string {
    const ranges = this.timetable.categories.get(category)?.numbers ?? [];
    const after = like ? parsed(like.number).value : 0;
    const onward = ranges.filter(({ first, last }) => first <= after && after <= last);
    for (const { first, last } of [...onward.map((range) => ({ ...range, first: after })), ...ranges]) {
      for (let value = withParity(first, down); value <= last; value += 2)
        if (this.take(String(value))) return String(value);
    }
    if (ranges.length) this.exhausted.add(category);
    const reserved = [...this.timetable.categories.values()].flatMap((each) => each.numbers ?? []);
    const start = like?.number ?? (ranges.length ? String(ranges.at(-1)!.last) : this.highest(category));
    return this.from(start, like && !ranges.length ? like.odd : down, reserved);
  }

  /** The first free number from `start` on, written like it. */
  from(start: string, odd: boolean, reserved: readonly { first: number; last: number }[] = []): string {
    const { value: least, write } = parsed(start);
    for (let value = withParity(least, odd); ; value += 2) {
      const number = write(value);
      const range =
        number === String(value) && reserved.find(({ first, last }) => first <= value && value <= last);
      if (range) value = withParity(range.last + 1, odd) - 2;
      else if (this.take(number)) return number;
    }
  }

  private take(number: string): boolean {
    return !this.isUsed(number) && Boolean(this.used.add(number));
  }

  private isUsed(number: string): boolean {
    return this.used.has(number) || unloadedByNumber(this.timetable.unloaded).has(number);
  }

  private highest(category: string): string {
    let best = { number: "", value: 0 };
    const { trains, unloaded, requests } = this.timetable;
    for (const { number, category: its } of [
      ...trains.values(),
      ...unloaded.values(),
      ...requests.values(),
    ]) {
      const value = its === category && this.isUsed(number) && /\d/.test(number) ? parsed(number).value : 0;
      if (value > best.value) best = { number, value };
    }
    return best.number;
  }
}
