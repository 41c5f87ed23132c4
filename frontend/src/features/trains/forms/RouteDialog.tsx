import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import type { Train } from "@/timetable/model";
import { type End, extended, paceOf, stationsOf, trimmed, wayBeyond, withoutNorms } from "@/timetable/routes";
import type { Timetable } from "@/timetable/timetable";
import { callOptions, stationOptions } from "@/timetable/words";
import { StationSelect } from "@/ui/StationSelect";
import { replaceTrain } from "../commands";
import { FormDialog } from "./FormDialog";
import { usePace } from "./inputs";
import { journeyWords } from "./words";

const ENDS = ["first", "last"] as const;

/** An end is chosen as one of the train's calls, by its index, or as a station off its way, by this and its id. */
const BEYOND = "+";

const stationBeyond = (choice: string) => (choice.startsWith(BEYOND) ? choice.slice(BEYOND.length) : null);

/** Extends and trims a train at either end. */
export function RouteDialog({ timetable, train }: { timetable: Timetable; train: Train }) {
  const { t } = useTranslation("trains");
  const { line } = useView();
  const whole = { first: "0", last: String(train.calls.length - 1) };
  const [ends, setEnds] = useState<Record<End, string>>(whole);
  const options = useMemo(() => {
    const way = stationsOf(train);
    const others = stationOptions(timetable, line)
      .filter(({ value }) => !way.includes(value))
      .map(({ value, label }) => ({ value: BEYOND + value, label }));
    return [
      { group: t("route.trim"), items: callOptions(timetable, train) },
      { group: t("route.extend"), items: others },
    ];
  }, [timetable, train, line, t]);

  const [before, after] = ENDS.map((end) => {
    const station = stationBeyond(ends[end]);
    return station === null ? [] : wayBeyond(timetable, train, station, end);
  });
  const lacking = [before, after].map((way) => withoutNorms(timetable, train.category, way ?? []));
  const { pace, fields } = usePace(paceOf(timetable, train), {
    speed: lacking[0]!.speed + lacking[1]!.speed,
    minutes: lacking[0]!.minutes + lacking[1]!.minutes,
  });

  // Trimming comes last, with indexes that count the calls added in front.
  let longer = train;
  for (const end of ENDS) {
    const station = stationBeyond(ends[end]);
    if (station !== null && pace) longer = extended(timetable, longer, station, end, pace);
  }
  const added = Math.max(0, (before?.length ?? 0) - 1);
  const from = before?.length === 0 ? Number(ends.first) : 0;
  const to = after?.length === 0 ? Number(ends.last) + added : longer.calls.length - 1;
  const result = before && after && pace && from < to ? trimmed(timetable, longer, from, to) : null;
  const errors = {
    first: !before && t("route.noWay"),
    last: !after ? t("route.noWay") : before && pace && from >= to && t("route.crossed"),
  };
  const isChanged = ENDS.some((end) => ends[end] !== whole[end]);

  return (
    <FormDialog
      title={t("route.title", { number: train.number })}
      action={t("route.action")}
      command={
        isChanged && result
          ? replaceTrain(t("commands.route", { number: train.number }), train, result)
          : null
      }
      outcome={result && journeyWords(timetable, result)}
      warnings={[train.turns_into && result && !result.turns_into ? t("route.losesTurnround") : null]}
    >
      {ENDS.map((end) => (
        <StationSelect
          openOnFocus={false}
          key={end}
          label={t(`route.${end}`)}
          data-autofocus={end === "first" || undefined}
          data={options}
          value={ends[end]}
          error={errors[end]}
          onChange={(choice) => choice && setEnds({ ...ends, [end]: choice })}
        />
      ))}
      {fields}
    </FormDialog>
  );
}
