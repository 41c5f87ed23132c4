/** The distance axis: a line's stations as rows, from position 0 at the top to 1 at the bottom. */
import type { Line, Section, Station } from "@/timetable/model";
import { sectionBetween, stationName, type Timetable } from "@/timetable/timetable";

export interface Row {
  index: number;
  id: string;
  name: string;
  station: Station | undefined;
  position: number;
  /** The kilometre post; null beyond a section of unknown length. */
  metres: number | null;
  /** The section to the next row. */
  onward: Section | undefined;
  junction: boolean;
  /** What it opens into: its tracks, then null for the calls that name none. Empty if it has no tracks. */
  lanes: readonly (string | null)[];
}

export interface Axis {
  rows: readonly Row[];
  /** A circular line has two rows for one station. */
  rowsOf: ReadonlyMap<string, readonly Row[]>;
  joined(one: string, other: string): boolean;
}

/** No two rows are closer than this share of the usual section, so that zooming can always part them. */
const LEAST_GAP = 0.1;

const axes = new WeakMap<Line, { timetable: Timetable; axis: Axis }>();

/** The same object for as long as the line and the network stay the same, so it can key caches. */
export function axisOf(timetable: Timetable, line: Line): Axis {
  const known = axes.get(line);
  if (known?.timetable.stations === timetable.stations && known.timetable.sections === timetable.sections) {
    return known.axis;
  }
  const axis = buildAxis(timetable, line);
  axes.set(line, { timetable, axis });
  return axis;
}

function buildAxis(timetable: Timetable, line: Line): Axis {
  const sections = line.stations.slice(1).map((id, i) => sectionBetween(timetable, line.stations[i]!, id));
  const lengths = sections.flatMap((section) => section?.length || []).sort((a, b) => a - b);
  const usual = lengths[lengths.length >> 1] ?? 1;
  const gaps = sections.map((section) => Math.max(section?.length ?? usual, usual * LEAST_GAP));
  const total = gaps.reduce((sum, gap) => sum + gap, 0);

  const degree = new Map<string, number>();
  for (const section of timetable.sections.values()) {
    for (const end of [section.from, section.to]) degree.set(end, (degree.get(end) ?? 0) + 1);
  }

  const rows: Row[] = [];
  const rowsOf = new Map<string, Row[]>();
  let along = 0;
  let metres: number | null = lengths.length > 0 ? (line.origin ?? 0) : null;
  for (const [index, id] of line.stations.entries()) {
    const onward = sections[index];
    const station = timetable.stations.get(id);
    const row: Row = {
      index,
      id,
      name: stationName(timetable, id),
      station,
      position: total > 0 ? along / total : 0.5,
      metres,
      onward,
      junction: (degree.get(id) ?? 0) > 2,
      lanes: station?.tracks?.length ? [...station.tracks.map((track) => track.id), null] : [],
    };
    rows.push(row);
    rowsOf.set(id, [...(rowsOf.get(id) ?? []), row]);
    along += gaps[index] ?? 0;
    metres = metres === null || onward?.length == null ? null : metres + onward.length;
  }
  return { rows, rowsOf, joined: (one, other) => sectionBetween(timetable, one, other) !== undefined };
}

/** The rows of two stations that lie closest together, starting from `preferred` if that is as good. */
export function closestRows(axis: Axis, from: string, to: string, preferred?: Row): [Row, Row] | undefined {
  let best: [Row, Row] | undefined;
  let least = Infinity;
  for (const one of axis.rowsOf.get(from) ?? []) {
    for (const other of axis.rowsOf.get(to) ?? []) {
      const distance = Math.abs(one.index - other.index) - (one === preferred ? 0.5 : 0);
      if (distance < least) [best, least] = [[one, other], distance];
    }
  }
  return best;
}

export function adjacent([one, other]: [Row, Row]): boolean {
  return Math.abs(one.index - other.index) === 1;
}
