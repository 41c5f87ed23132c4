import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { diverted } from "@/timetable/diversions";
import type { Train } from "@/timetable/model";
import { paceOf, stationsOf, withoutNorms } from "@/timetable/routes";
import { stationName, type Timetable } from "@/timetable/timetable";
import { wayThrough } from "@/timetable/ways";
import { callOptions, stationOptions } from "@/timetable/words";
import { ManySelect } from "@/ui/ManySelect";
import { MOST_OPTIONS, StationSelect } from "@/ui/StationSelect";
import { replaceTrain } from "../commands";
import { FormDialog } from "./FormDialog";
import { usePace } from "./inputs";
import { journeyWords } from "./words";

const ENDS = ["leaves", "rejoins"] as const;

/** Sends a train another way between two of its calls. */
export function DivertDialog({ timetable, train }: { timetable: Timetable; train: Train }) {
  const { t } = useTranslation("trains");
  const { line } = useView();
  const old = stationsOf(train);
  const [via, setVia] = useState<string[]>([]);
  const [ends, setEnds] = useState({ leaves: 0, rejoins: old.length - 1 });
  const others = useMemo(
    () => stationOptions(timetable, line).filter(({ value }) => !stationsOf(train).includes(value)),
    [timetable, line, train],
  );
  const found = wayThrough(timetable, [old[ends.leaves]!, ...via, old[ends.rejoins]!]);
  let way = "way" in found && via.length > 0 && ends.leaves < ends.rejoins ? found.way : [];

  // As far as the new way is the old one, the old calls stay.
  let [from, to] = [ends.leaves, ends.rejoins];
  for (; way.length > 2 && from + 1 < to && way[1] === old[from + 1]; from++) way = way.slice(1);
  for (; way.length > 2 && from + 1 < to && way.at(-2) === old[to - 1]; to--) way = way.slice(0, -1);

  const { pace, fields } = usePace(paceOf(timetable, train), withoutNorms(timetable, train.category, way));
  const result = way.length > 1 && pace ? diverted(timetable, train, [from, to], way, pace) : null;
  const [one, other] = "gap" in found ? found.gap.map((id) => stationName(timetable, id)) : [];
  const missed = train.calls.slice(from + 1, to).filter((call) => call.dwell != null);
  const stops = missed.map((call) => stationName(timetable, call.station)).join(", ");
  return (
    <FormDialog
      title={t("divert.title", train)}
      action={t("divert.action")}
      command={result && replaceTrain(t("divert.title", train), train, result)}
      outcome={result && journeyWords(timetable, result)}
      warnings={[result && stops ? t("divert.misses", { stops }) : null]}
    >
      <ManySelect
        size="xs"
        label={t("divert.via")}
        description={t(others.length ? "divert.viaHint" : "divert.nowhere")}
        data-autofocus
        searchable
        selectFirstOptionOnChange
        limit={MOST_OPTIONS}
        data={others}
        value={via}
        error={one && t("noWay", { one, other })}
        onChange={setVia}
      />
      {ENDS.map((end) => (
        <StationSelect
          key={end}
          openOnFocus={false}
          label={t(`divert.${end}`)}
          data={callOptions(timetable, train)}
          value={String(ends[end])}
          error={end === "rejoins" && ends.leaves >= ends.rejoins && t("divert.crossed")}
          onChange={(index) => index && setEnds({ ...ends, [end]: Number(index) })}
        />
      ))}
      {fields}
    </FormDialog>
  );
}
