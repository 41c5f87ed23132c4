/** Running-time norms, as a train meets them. */
import type { Norm, Train } from "./model";
import { arrivalOf, departureOf } from "./times";
import { sectionBetween, type Timetable } from "./timetable";

export function normOf(timetable: Timetable, category: string, from: string, to: string): Norm | undefined {
  const section = sectionBetween(timetable, from, to);
  return section?.running_times?.[category]?.[section.from === from ? "forward" : "backward"] ?? undefined;
}

/** On the way from the call at `index` to the next. */
export function normAfter(timetable: Timetable, train: Train, index: number): Norm | undefined {
  const [from, to] = [train.calls[index], train.calls[index + 1]];
  return from && to && normOf(timetable, train.category, from.station, to.station);
}

export function leastRunning(norm: Norm, starts: boolean, stops: boolean): number {
  return norm.pure + (starts ? (norm.start ?? 0) : 0) + (stops ? (norm.stop ?? 0) : 0);
}

export function isEnd(train: Train, index: number): boolean {
  return index === 0 || index === train.calls.length - 1;
}

export function stopsAt(train: Train, index: number): boolean {
  const call = train.calls[index]!;
  return isEnd(train, index) || call.dwell != null || departureOf(call) > arrivalOf(call);
}
