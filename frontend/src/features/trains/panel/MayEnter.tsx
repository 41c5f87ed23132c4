import { useTranslation } from "react-i18next";
import type { Train } from "@/timetable/model";
import { stationsOf } from "@/timetable/routes";
import { sectionBetween, type Timetable } from "@/timetable/timetable";
import { pairs } from "@/timetable/ways";
import { possessionText } from "@/timetable/words";
import { ManySelect } from "@/ui/ManySelect";
import { useTrainEdits } from "../actions";
import { editTrains } from "../commands";

interface Props {
  timetable: Timetable;
  train: Train;
  readOnly: boolean;
}

/** The possessions that are open to a works train. */
export function MayEnter({ timetable, train, readOnly }: Props) {
  const { t } = useTranslation("trains");
  const run = useTrainEdits();
  if (timetable.categories.get(train.category)?.kind !== "works") return null;
  const stations = stationsOf(train);
  const sections = pairs(stations).map(([from, to]) => sectionBetween(timetable, from, to)?.id);
  const own = train.possessions ?? [];
  const offered = [...timetable.possessions.values()].filter(
    ({ id, section, station, extra_time }) =>
      own.includes(id) ||
      (extra_time == null && (section ? sections.includes(section) : stations.includes(station!))),
  );
  return (
    <ManySelect
      size="xs"
      label={t("mayEnter.label")}
      placeholder={own.length ? undefined : t(offered.length ? "mayEnter.none" : "mayEnter.noneOnWay")}
      comboboxProps={{ width: 340, position: "bottom-end" }}
      readOnly={readOnly}
      data={offered.map((each) => ({ value: each.id, label: possessionText(timetable, each) }))}
      value={own}
      onChange={(ids) => run(editTrains([train], { possessions: ids.length ? ids : undefined }))}
    />
  );
}
