import { memo } from "react";
import { useTranslation } from "react-i18next";
import { categoryColour } from "@/timetable/colours";
import { numberAt } from "@/timetable/routes";
import { stationName, type Timetable } from "@/timetable/timetable";
import type { Row } from "./cells";
import classes from "./Grid.module.css";
import type { Leg } from "./legs";

interface TrainProps {
  timetable: Timetable;
  leg: Leg;
  column: number;
  left: number;
  withArrow: boolean;
  isSelected: boolean;
  isChanged: boolean;
}

export const TrainHeading = memo(function TrainHeading({ timetable, leg, column, ...look }: TrainProps) {
  const { t } = useTranslation("grid");
  const { train } = leg;
  const indexes = [...leg.calls.values()].slice(0, -1);
  const numbers = [...new Set(indexes.map((index) => numberAt(train, index)))].join("/");
  const category = timetable.categories.get(train.category)?.name;
  const calendar = train.calendar && (timetable.calendars.get(train.calendar)?.name ?? train.calendar);
  const [from, to] = [0, -1].map((end) => stationName(timetable, train.calls.at(end)!.station));
  const about = [numbers, `${from} → ${to}`, category, calendar, look.isChanged && t("changedTrain")];
  return (
    <div
      role="columnheader"
      className={classes.train}
      style={{ left: look.left, borderTopColor: categoryColour(timetable, train.category) }}
      aria-colindex={column + 2}
      title={about.filter(Boolean).join("\n")}
      data-column={column}
      data-selected-train={look.isSelected || undefined}
    >
      <b data-changed={look.isChanged || undefined}>
        {look.withArrow && (leg.step === 1 ? "↓ " : "↑ ")}
        {numbers}
      </b>
      <small>{calendar ?? category}</small>
    </div>
  );
});

interface StationProps {
  timetable: Timetable;
  row: Row;
  index: number;
}

export const StationHeading = memo(function StationHeading({ timetable, row, index }: StationProps) {
  const { t } = useTranslation("grid");
  const name = stationName(timetable, row.station);
  return (
    <div
      role="rowheader"
      className={classes.station}
      aria-colindex={1}
      aria-label={t(`row.${row.field ?? "time"}`, { station: name })}
      title={name}
      data-row={index}
      data-halt={timetable.stations.get(row.station)?.halt || undefined}
    >
      <span>{row.field !== "departure" && name}</span>
      {row.field && <small>{t(`short.${row.field}`)}</small>}
    </div>
  );
});
