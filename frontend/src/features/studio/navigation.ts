import { type RefObject, useEffect, useState } from "react";
import type { GraphHandle } from "@/features/graph";
import { addDays, runsOn } from "@/timetable/calendars";
import { bestLineFor, runsOnLine } from "@/timetable/lines";
import type { Conflict, Train } from "@/timetable/model";
import { DAY } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import type { View } from "@/features/view";

/** The date nearest to `date` on which the train runs, within a year. */
function nearestRun(timetable: Timetable, train: Train, date: string): string | undefined {
  for (let days = 0; days <= 366; days++) {
    const found = [addDays(date, days), addDays(date, -days)].find((each) => runsOn(timetable, train, each));
    if (found) return found;
  }
}

/** Jumping to a train or a conflict, changing the line and the date if it is not on those in view. */
export function useNavigation(
  graph: RefObject<GraphHandle | null>,
  timetable: Timetable,
  view: View,
  onGraph: readonly Conflict[],
) {
  const [target, setTarget] = useState<{ train: Train } | { conflict: Conflict } | null>(null);
  const [activeConflict, setActiveConflict] = useState<string | null>(null);
  const { line, lines, date } = view;

  // In an effect, so that the graph has the new line and date first.
  useEffect(() => {
    if (target && "train" in target) graph.current?.showTrain(target.train);
    else if (target) graph.current?.showConflict(target.conflict);
  }, [graph, target]);

  function selectTrain(id: string | null) {
    setActiveConflict(null);
    view.set({ train: id });
  }

  /** `otherwise` is shown if the timetable has no such train, as it may be drawn in an overlay. */
  function showTrain(id: string, otherwise?: Train) {
    const train = timetable.trains.get(id) ?? otherwise;
    if (!train || !line) return;
    const stations = train.calls.map((call) => call.station);
    setActiveConflict(null);
    view.set({
      train: id,
      line: runsOnLine(train, line) ? undefined : bestLineFor(stations, lines, line).id,
      date:
        date && !runsOn(timetable, train, date) ? (nearestRun(timetable, train, date) ?? null) : undefined,
    });
    setTarget({ train });
  }

  function showConflict(conflict: Conflict) {
    if (!line) return;
    const { spot, first_date, trains } = conflict;
    const elsewhen = date && first_date && !onGraph.some(({ id }) => id === conflict.id);
    view.set({
      train:
        view.train && trains.includes(view.train.id)
          ? undefined
          : trains.find((id) => timetable.trains.has(id)),
      line: bestLineFor([spot.from_station, spot.to_station], lines, line).id,
      date: elsewhen ? addDays(first_date, Math.floor(spot.time / DAY)) : undefined,
    });
    setActiveConflict(conflict.id);
    setTarget({ conflict });
  }

  return { activeConflict, setActiveConflict, selectTrain, showTrain, showConflict };
}

export type Navigation = ReturnType<typeof useNavigation>;
