/** Everything there is to draw, in graph time and line position. It knows nothing of zoom or pixels. */
import { useMemo } from "react";
import type { Timetable } from "@/timetable/timetable";
import type { GraphProps, NeighbourSelection } from "../props";
import { axisOf, type Axis, type Row } from "./axis";
import { closuresOf, type Closure } from "./closures";
import { journeysOf, type Journey } from "./journeys";
import { marksOf, type Mark } from "./marks";
import { rankRows } from "./ranks";

export interface Scene {
  timetable: Timetable;
  lineId: string;
  date: string | null;
  axis: Axis;
  rankedRows: readonly Row[];
  /** The timetable's own, then the overlays'. */
  journeys: readonly Journey[];
  closures: readonly Closure[];
  marks: readonly Mark[];
  selectedTrain: string | null;
  activeConflict: string | null;
  changedTrains: ReadonlySet<string> | undefined;
  neighbourSelections: readonly NeighbourSelection[];
  faded: boolean;
}

const NONE: readonly never[] = [];

/** Each part is rebuilt only when what it rests on changes. */
export function useScene({
  timetable,
  line,
  date,
  conflicts,
  earlyWarnings = NONE,
  overlays = NONE,
  selectedTrain,
  activeConflict = null,
  changedTrains,
  neighbourSelections = NONE,
  faded = false,
}: GraphProps): Scene {
  const own = useMemo(() => {
    const axis = axisOf(timetable, line);
    return {
      timetable,
      lineId: line.id,
      date,
      axis,
      rankedRows: rankRows(timetable, axis),
      journeys: journeysOf(timetable, axis, date),
      closures: closuresOf(timetable, axis, date),
    };
  }, [timetable, line, date]);
  const { axis } = own;
  const journeys = useMemo(
    () => own.journeys.concat(...overlays.map((overlay) => journeysOf(timetable, axis, date, overlay))),
    [own, timetable, axis, date, overlays],
  );
  const marks = useMemo(
    () => [
      ...marksOf(timetable, axis, date, conflicts),
      ...marksOf(timetable, axis, date, earlyWarnings, true),
    ],
    [timetable, axis, date, conflicts, earlyWarnings],
  );
  return useMemo(
    () => ({
      ...own,
      journeys,
      marks,
      selectedTrain,
      activeConflict,
      changedTrains,
      neighbourSelections,
      faded,
    }),
    [own, journeys, marks, selectedTrain, activeConflict, changedTrains, neighbourSelections, faded],
  );
}
