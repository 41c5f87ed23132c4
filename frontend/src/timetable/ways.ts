/** Finding the way through the network. */
import { addTo, cached } from "./cached";
import { sectionBetween, type Timetable } from "./timetable";

const neighbours = cached((sections: Timetable["sections"]) => {
  const known = [...sections.values()].flatMap(({ length }) => length ?? []);
  // Stands for an unknown length, so that such a section is neither free nor shunned.
  const usual = known.length ? known.reduce((sum, length) => sum + length) / known.length : 1;
  const index = new Map<string, { station: string; length: number }[]>();
  for (const { from, to, length } of sections.values()) {
    addTo(index, from, { station: to, length: length ?? usual });
    addTo(index, to, { station: from, length: length ?? usual });
  }
  return index;
});

export function neighboursOf({ sections }: Timetable, station: string): string[] {
  return (
    neighbours(sections)
      .get(station)
      ?.map((each) => each.station) ?? []
  );
}

/** Every station on the shortest way, with both ends; null if nothing joins them. */
export function wayBetween(timetable: Timetable, origin: string, destination: string): string[] | null {
  const cameFrom = new Map<string, string>();
  // The nearest last. A railway's frontier is too short to want a heap.
  const frontier = [{ station: origin, previous: origin, distance: 0 }];
  while (!cameFrom.has(destination)) {
    const next = frontier.pop();
    if (!next) return null;
    if (cameFrom.has(next.station)) continue;
    cameFrom.set(next.station, next.previous);
    for (const { station, length } of neighbours(timetable.sections).get(next.station) ?? [])
      frontier.push({ station, previous: next.station, distance: next.distance + length });
    frontier.sort((a, b) => b.distance - a.distance);
  }
  const way = [destination];
  while (way.at(-1) !== origin) way.push(cameFrom.get(way.at(-1)!)!);
  return way.reverse();
}

/** The shortest way through all of `waypoints`, or the first two of them that nothing joins. */
export function wayThrough(
  timetable: Timetable,
  waypoints: readonly string[],
): { way: string[] } | { gap: [string, string] } {
  const way = waypoints.slice(0, 1);
  for (const [from, to] of pairs(waypoints)) {
    const leg = wayBetween(timetable, from, to);
    if (!leg) return { gap: [from, to] };
    way.push(...leg.slice(1));
  }
  return { way };
}

export function pairs<T>(items: readonly T[]): [T, T][] {
  return items.slice(1).map((item, index) => [items[index]!, item]);
}

/** In metres; NaN if a section's length is unknown. */
export function lengthOf(timetable: Timetable, way: readonly string[]): number {
  return pairs(way).reduce(
    (sum, [from, to]) => sum + (sectionBetween(timetable, from, to)?.length ?? NaN),
    0,
  );
}

/** The section track of a train that names none. */
export function usualTrack(timetable: Timetable, from: string, to: string): number {
  const section = sectionBetween(timetable, from, to);
  return (section?.tracks ?? 1) > 1 && section?.from !== from ? 2 : 1;
}
