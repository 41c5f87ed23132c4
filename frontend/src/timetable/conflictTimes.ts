/** Which of a train's times a conflict is about. */
import type { Conflict, Train } from "./model";
import type { TimeField } from "./retiming";
import { arrivalOf, DAY, departureOf, modulo } from "./times";

/** One time of one call. */
export interface Slot {
  index: number;
  field: TimeField;
}

/** Both times at a station, or those that begin and end the run over a section; none if it is not there. */
export function slotsInConflict(train: Train, { spot }: Conflict): Slot[] {
  const { calls } = train;
  const onSection = spot.from_station !== spot.to_station;
  const ends = [spot.from_station, spot.to_station];
  let nearest = { index: -1, distance: Infinity };
  for (const [index, call] of calls.entries()) {
    const next = onSection ? calls[index + 1] : call;
    if (!next || !ends.includes(call.station) || !ends.includes(next.station)) continue;
    const [start, end] = onSection
      ? [departureOf(call), arrivalOf(next)]
      : [arrivalOf(call), departureOf(call)];
    // By the clock: the spot's time counts from the service day of only one of its trains.
    const since = modulo(spot.time - start, DAY);
    const distance = Math.max(0, Math.min(since - (end - start), DAY - since));
    if (distance < nearest.distance) nearest = { index, distance };
  }
  const { index } = nearest;
  if (index < 0) return [];
  return [
    { index, field: "departure" },
    { index: onSection ? index + 1 : index, field: "arrival" },
  ];
}

export function worstOf(conflicts: readonly Conflict[]): Conflict["severity"] | undefined {
  return (conflicts.find(({ severity }) => severity === "error") ?? conflicts[0])?.severity;
}
