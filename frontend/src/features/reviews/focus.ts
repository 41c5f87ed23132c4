import { type RefObject, useEffect, useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import type { GraphHandle } from "@/features/graph";
import { addDays, datesIn, runsOn } from "@/timetable/calendars";
import { bestLineFor, linesOf } from "@/timetable/lines";
import type { Conflict } from "@/timetable/model";
import { DAY, parseTime } from "@/timetable/times";
import type { Review, Shown } from "./queries";

/** Which line, date and train the review's graph shows, and ways to bring something into view. */
export function useFocus(
  graph: RefObject<GraphHandle | null>,
  review: Review,
  { timetable, outcome }: Shown,
) {
  const { t } = useTranslation("common");
  const lines = useMemo(() => linesOf(timetable, t("wholeNetwork")), [timetable, t]);
  const lineWith = (stations: string[], preferred = lines[0]) =>
    preferred && bestLineFor(stations, lines, preferred);
  const versionsOf = (id: string) =>
    [timetable.trains.get(id), outcome.earlier.find(({ train }) => train.id === id)?.train].filter(
      (each) => each !== undefined,
    );
  /** A date on which the train can be seen: `wanted` if it will do, or else the first of the review's. */
  function dateOf(id: string, wanted?: string) {
    const [first] = versionsOf(id);
    const { period } = timetable.header;
    if (!first || !period) return undefined;
    const lost = outcome.earlier.find((each) => each.train.id === id)?.dates;
    const days = lost ?? datesIn(period).filter((each) => runsOn(timetable, first, each));
    return (
      days.find((each) => each === wanted) ?? days.find((each) => each >= (review.first ?? "")) ?? days[0]
    );
  }
  const [lineId, setLineId] = useState(
    () =>
      lineWith(versionsOf(outcome.changed[0] ?? "").flatMap(({ calls }) => calls.map((call) => call.station)))
        ?.id,
  );
  // All dates at once would mix trains that never meet.
  const [date, setDate] = useState(() =>
    timetable.calendars.size > 0 ? (dateOf(outcome.changed[0] ?? "") ?? review.first) : null,
  );
  const [train, setTrain] = useState<string | null>(null);
  const [conflict, setConflict] = useState<string | null>(null);
  const [aim, setAim] = useState<{ at: (graph: GraphHandle) => void } | null>(null);
  const line = lines.find(({ id }) => id === lineId) ?? lines[0];
  // In an effect, so that the graph has the new line and date.
  useEffect(() => {
    if (graph.current) aim?.at(graph.current);
  }, [graph, aim]);

  function showTrain(id: string) {
    const versions = versionsOf(id);
    const [first] = versions;
    if (!first) return;
    if (date) setDate(dateOf(id, date) ?? date);
    setLineId(
      lineWith(
        first.calls.map((call) => call.station),
        line,
      )?.id,
    );
    setTrain(id);
    setConflict(null);
    setAim({ at: (graph) => graph.showTrain(...versions) });
  }

  function showConflict(found: Conflict) {
    const { spot, first_date: first } = found;
    if (date && first) setDate(addDays(first, Math.floor(spot.time / DAY)));
    setLineId(lineWith([spot.from_station, spot.to_station], line)?.id);
    setConflict(found.id);
    setAim({ at: (graph) => graph.showConflict(found) });
  }

  function showPin({ train, place }: Schemas["ThreadPin"]) {
    if (!place) return showTrain(train ?? "");
    if (place.date) setDate(place.date);
    setLineId(lineWith([place.station], line)?.id);
    setTrain(train);
    setAim({ at: (graph) => graph.showPlace({ station: place.station, time: parseTime(place.time) }) });
  }

  return {
    lines,
    line,
    setLineId,
    date,
    setDate,
    train,
    setTrain,
    conflict,
    setConflict,
    showTrain,
    showConflict,
    showPin,
  };
}

export type Focus = ReturnType<typeof useFocus>;
