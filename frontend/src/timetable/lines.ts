import { cached } from "./cached";
import type { Line, Train } from "./model";
import type { Timetable } from "./timetable";

type Network = Pick<Timetable, "lines" | "stations" | "sections">;

/** The longest first: it is the one that the studio opens. `makeshiftName` is for a network with no lines. */
export function linesOf({ lines, stations, sections }: Network, makeshiftName: string): Line[] {
  if (lines.size === 0 && stations.size > 0) return [makeshiftLine(stations, sections, makeshiftName)];
  return [...lines.values()].sort(
    (a, b) => b.stations.length - a.stations.length || a.name.localeCompare(b.name),
  );
}

const stationsOn = cached((line: Line): ReadonlySet<string> => new Set(line.stations));

export function runsOnLine(train: Train, line: Line): boolean {
  const stations = stationsOn(line);
  return train.calls.some(
    (call, index) => index > 0 && stations.has(call.station) && stations.has(train.calls[index - 1]!.station),
  );
}

/** The line that shows the most of these stations; `preferred` wins a tie. */
export function bestLineFor(stations: readonly string[], lines: readonly Line[], preferred: Line): Line {
  const shown = (line: Line) => stations.filter((station) => stationsOn(line).has(station)).length;
  return lines.reduce((best, line) => (shown(line) > shown(best) ? line : best), preferred);
}

/** Every station, each followed by a neighbour where there is one. */
function makeshiftLine(stations: Timetable["stations"], sections: Timetable["sections"], name: string): Line {
  const neighbours = new Map([...stations.keys()].map((id) => [id, [] as string[]]));
  for (const section of sections.values()) {
    neighbours.get(section.from)?.push(section.to);
    neighbours.get(section.to)?.push(section.from);
  }
  const order = new Set<string>();
  const ends = [...neighbours.keys()].filter((id) => neighbours.get(id)!.length === 1);
  const stack = [...ends, ...stations.keys()].reverse();
  for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
    if (order.has(id)) continue;
    order.add(id);
    stack.push(...neighbours.get(id)!);
  }
  return { id: "", name, stations: [...order] };
}
