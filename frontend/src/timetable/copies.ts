/** Adding trains like those that exist, and taking trains away. */
import { nanoid } from "nanoid";
import { put, withFields } from "./changes";
import { linksTo, relinked } from "./links";
import type { Change, Train } from "./model";
import { isOdd, type Numberer } from "./numbering";
import { shifted } from "./retiming";
import { returnCalls } from "./routes";
import { departureOf } from "./times";
import type { Timetable } from "./timetable";
import { withTracks } from "./visits";

/** Short, as a selection's ids go in the address bar. */
export const newTrainId = () => nanoid(12);

export const leavesAt = (train: Train) => departureOf(train.calls[0]!);

export function byDeparture(trains: Iterable<Train>): Train[] {
  return [...trains]
    .map((train) => ({ train, time: leavesAt(train) }))
    .sort((a, b) => a.time - b.time || (a.train.id < b.train.id ? -1 : 1))
    .map(({ train }) => train);
}

/**
 * A copy of all the trains for each of the shifts. Links among them lead to the matching copy; links to other
 * trains are dropped, and a copy replaces nothing and has no lock or pins.
 */
export function copiesOf(
  trains: readonly Train[],
  shifts: readonly number[],
  numberer: Numberer,
  runsDown: (train: Train) => boolean,
): Train[] {
  const originals = byDeparture(trains).map((train) => ({ train, down: runsDown(train) }));
  return shifts.flatMap((seconds) => {
    const ids = new Map(trains.map(({ id }) => [id, newTrainId()]));
    return originals.map(({ train, down }) => {
      // A number that changes its parity on the way does so in the copy too.
      const like = (number: string) =>
        numberer.next(train.category, down === (isOdd(number) === isOdd(train.number)), {
          number,
          odd: isOdd(number),
        });
      const copy = relinked(shifted(train, seconds), (id) => ids.get(id));
      return withFields(copy, {
        id: ids.get(train.id),
        number: like(train.number),
        replaces: null,
        locked: null,
        calls: copy.calls.map((call) =>
          withFields(call, { number: call.number && like(call.number), pinned: null }),
        ),
      });
    });
  });
}

/** The train that runs back. As a `turnround` it leaves from the track where the other arrived. */
export function returnWorking(
  timetable: Timetable,
  train: Train,
  departure: number,
  turnround: boolean,
): Train {
  const calls = returnCalls(timetable, train, departure);
  if (turnround) calls[0] = withFields(calls[0]!, { track: train.calls.at(-1)!.track });
  const { category, calendar, length } = train;
  const back = withFields<Train>({ id: newTrainId(), number: "", category, calls }, { calendar, length });
  return withTracks(timetable, back, Number(turnround));
}

/** What a train replaces once others are gone: what they replaced in their turn, if anything. */
export function stillReplaced(timetable: Timetable, train: Train, isGone: (id: string) => boolean) {
  let id = train.replaces;
  while (id != null && isGone(id)) id = timetable.trains.get(id)?.replaces;
  return id;
}

/** Deletes the trains with their cancellations and every link to them. */
export function deletion(timetable: Timetable, trains: readonly Train[]): Change[] {
  const gone = new Set(trains.map(({ id }) => id));

  const linked = new Set(trains.flatMap(({ id }) => linksTo(timetable, id).map((link) => link.train.id)));
  const mended = [...timetable.trains.values()]
    .filter(({ id, replaces }) => !gone.has(id) && (linked.has(id) || gone.has(replaces ?? "")))
    .map((train) =>
      withFields(
        relinked(train, (id) => (gone.has(id) ? undefined : id)),
        { replaces: stillReplaced(timetable, train, (id) => gone.has(id)) },
      ),
    );
  const cancellations = [...timetable.cancellations.values()].filter(({ train }) => gone.has(train ?? ""));
  return [
    ...cancellations.map(({ id }) => put(timetable, "cancellations", id, null)),
    ...mended.map((train) => put(timetable, "trains", train.id, train)),
    ...trains.map(({ id }) => put(timetable, "trains", id, null)),
  ];
}
