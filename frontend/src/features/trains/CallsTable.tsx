import { useTranslation } from "react-i18next";
import type { Command } from "@/features/editing";
import type { Train } from "@/timetable/model";
import { arrivalOf, DAY, departureOf } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { CallRow } from "./CallRow";
import classes from "./CallsTable.module.css";

interface Props {
  timetable: Timetable;
  train: Train;
  ripple: boolean;
  readOnly: boolean;
  /** A line under each call, by call id. */
  notes?: ReadonlyMap<string, string>;
  onCommand: (command: Command) => void;
}

export function CallsTable({ notes, ...props }: Props) {
  const { t } = useTranslation("trains");
  const { calls } = props.train;
  const times = calls.flatMap((call) => [arrivalOf(call), departureOf(call)]);
  const width =
    (times.some((time) => time % 60) ? 68 : 52) + (times.some((time) => time < 0 || time >= DAY) ? 8 : 0);
  return (
    <table className={classes.table} aria-label={t("calls.title")}>
      <thead>
        <tr>
          <th>{t("calls.station")}</th>
          <th style={{ width }}>{t("calls.arrival")}</th>
          <th style={{ width }}>{t("calls.departure")}</th>
          <th style={{ width: 38 }} title={t("calls.dwellHint")}>
            {t("calls.dwell")}
          </th>
          <th style={{ width: 44 }}>{t("calls.track")}</th>
        </tr>
      </thead>
      {calls.map((call, index) => {
        const note = notes?.get(call.id ?? "");
        return (
          <tbody key={call.id ?? index}>
            <CallRow index={index} {...props} />
            {note && (
              <tr>
                <td colSpan={5} className={classes.note} title={note}>
                  {note}
                </td>
              </tr>
            )}
          </tbody>
        );
      })}
    </table>
  );
}
