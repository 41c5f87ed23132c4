import { useMemo } from "react";
import { useDraft } from "@/features/editing";
import { runsOn } from "@/timetable/calendars";
import { runsOnLine } from "@/timetable/lines";
import type { Train } from "@/timetable/model";
import { useView } from "./view";

/** The trains of the line, the service date and the categories in view. */
export function useTrainsInView(): readonly Train[] {
  const timetable = useDraft((draft) => draft.timetable);
  const { line, date, hidden } = useView();
  return useMemo(
    () =>
      [...timetable.trains.values()].filter(
        (train) =>
          line &&
          !hidden.has(train.category) &&
          runsOnLine(train, line) &&
          (!date || runsOn(timetable, train, date)),
      ),
    [timetable, line, date, hidden],
  );
}
