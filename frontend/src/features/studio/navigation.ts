import { type RefObject, useEffect, useRef, useState } from "react";
import { useEditor } from "@/features/editing";
import { type GraphHandle, useDayStart } from "@/features/graph";
import { showsTrains, type View } from "@/features/view";
import { addDays, holdsOn, runsOn } from "@/timetable/calendars";
import { datesOf } from "@/timetable/datedCalendars";
import { datesReached } from "@/timetable/inheritance";
import { bestLineFor, runsOnLine } from "@/timetable/lines";
import type { Conflict, Possession, Train } from "@/timetable/model";
import { arrivalOf, DAY, modulo } from "@/timetable/times";
import { hasTrain, type Timetable } from "@/timetable/timetable";
import { useMorrow } from "./graphEditing";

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
  const [target, setTarget] = useState<
    { train: Train } | { conflict: Conflict } | { possession: Possession } | null
  >(null);
  const [activeConflict, setActiveConflict] = useState<string | null>(null);
  const { workingCopy } = useEditor();
  const { mode, line, lines, date } = view;
  const sheetStart = useDayStart();
  const dayStart = mode === "graph" || !showsTrains(mode) ? sheetStart : 0;
  const morrow = useMorrow().conflicts ?? [];
  const reached = useRef(target);
  // The table and the tracks show trains in their own way; the network shows none.
  const withTrains = showsTrains(mode) ? {} : ({ mode: "graph" } as const);

  // In an effect, so that the graph is there, with the new line and date.
  useEffect(() => {
    if (!target || target === reached.current || !showsTrains(mode)) return;
    reached.current = target;
    if ("train" in target) graph.current?.showTrain(target.train);
    else if ("possession" in target) graph.current?.showPossession(target.possession);
    else graph.current?.showConflict(target.conflict);
  }, [graph, target, mode]);

  function selectTrain(train: string | readonly string[] | null) {
    setActiveConflict(null);
    view.set({ train });
  }

  /** `otherwise` is shown if the timetable has no such train, as it may be drawn in an overlay. `on` is a service date. */
  function showTrain(id: string, otherwise?: Train, on?: string | null) {
    if (!timetable.unloaded.has(id)) return show(timetable, id, otherwise, on);
    const loaded = () => workingCopy.store.getState().draft!.timetable;
    void workingCopy.load({ ids: [id] }).then(() => show(loaded(), id, otherwise, on));
  }

  function show(timetable: Timetable, id: string, otherwise?: Train, on?: string | null) {
    const train = timetable.trains.get(id) ?? otherwise;
    if (!train || !line) return;
    const stations = train.calls.map((call) => call.station);
    setActiveConflict(null);
    // A train that ends before the sheet's starting hour is on the sheet of the day before.
    const ahead = Number(dayStart > 0 && arrivalOf(train.calls.at(-1)!) < dayStart);
    const isInView = on && date && datesReached([on], train).includes(date);
    const run = isInView
      ? addDays(date, ahead)
      : (on ?? (date && nearestRun(timetable, train, addDays(date, ahead))));
    const sheet = run ? addDays(run, -ahead) : null;
    view.set({
      ...withTrains,
      train: id,
      line: runsOnLine(train, line) ? undefined : bestLineFor(stations, lines, line).id,
      date: sheet === date ? undefined : sheet,
    });
    setTarget({ train });
  }

  function showConflict(conflict: Conflict) {
    if (!line) return;
    const { spot, first_date, trains } = conflict;
    const inView = modulo(spot.time, DAY) < dayStart ? morrow : onGraph;
    const elsewhen = date && first_date && !inView.some(({ id }) => id === conflict.id);
    view.set({
      ...withTrains,
      train:
        view.train && trains.includes(view.train.id)
          ? undefined
          : trains.find((id) => hasTrain(timetable, id)),
      line: bestLineFor([spot.from_station, spot.to_station], lines, line).id,
      date: elsewhen ? addDays(first_date, Math.floor((spot.time - dayStart) / DAY)) : undefined,
    });
    setActiveConflict(conflict.id);
    setTarget({ conflict });
  }

  function showPossession(possession: Possession) {
    if (!line) return;
    const section = timetable.sections.get(possession.section ?? "");
    const holding = datesOf(timetable, possession.calendar).filter((each) =>
      holdsOn(timetable, possession, each),
    );
    const dates = datesReached(holding, possession);
    view.set({
      ...withTrains,
      line: bestLineFor(section ? [section.from, section.to] : [possession.station!], lines, line).id,
      date: !date || dates.includes(date) ? undefined : (holding.find((each) => each > date) ?? holding[0]),
    });
    setTarget({ possession });
  }

  return { activeConflict, setActiveConflict, selectTrain, showTrain, showConflict, showPossession };
}

export type Navigation = ReturnType<typeof useNavigation>;
