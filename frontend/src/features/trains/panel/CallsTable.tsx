import { VisuallyHidden } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { showMinutes } from "@/timetable/amounts";
import { arrivalOf, dayMark, departureOf } from "@/timetable/times";
import { type CallProps, CallRow } from "./CallRow";
import classes from "./CallsTable.module.css";

interface Props extends Omit<CallProps, "index"> {
  /** A line under each call, by call id. */
  notes?: ReadonlyMap<string, string>;
}

export function CallsTable({ notes, ...props }: Props) {
  const { t } = useTranslation("trains");
  const { calls } = props.train;
  const times = calls.flatMap((call) => [arrivalOf(call), departureOf(call)]);
  const width = (times.some((time) => time % 60) ? 65 : 47) + (times.some(dayMark) ? 8 : 0);
  const dwellWidth = 8 * Math.max(3, ...calls.map(({ dwell }) => showMinutes(dwell).length)) + 9;
  // Where no station has tracks, the names get the room.
  const withTracks = calls.some(
    (call) => call.track ?? props.timetable.stations.get(call.station)?.tracks?.length,
  );
  return (
    <table className={classes.table} aria-label={t("calls.title")}>
      <thead>
        <tr>
          <th>{t("calls.station")}</th>
          <th style={{ width }}>{t("calls.arrival")}</th>
          <th style={{ width }}>{t("calls.departure")}</th>
          <th style={{ width: dwellWidth }} title={t("calls.dwellHint")}>
            {t("calls.dwell")}
          </th>
          {withTracks && <th style={{ width: props.readOnly ? 44 : 35 }}>{t("calls.track")}</th>}
          {!props.readOnly && (
            <th style={{ width: 20 }}>
              <VisuallyHidden>{t("calls.more")}</VisuallyHidden>
            </th>
          )}
        </tr>
      </thead>
      {calls.map((call, index) => {
        const remarks = [
          call.technical && t("calls.technical"),
          call.number && t("calls.continuesAs", { number: call.number }),
          call.section_track && t("calls.onSectionTrack", { track: call.section_track }),
          notes?.get(call.id ?? ""),
        ];
        const note = remarks.filter(Boolean).join(" · ");
        return (
          <tbody key={call.id ?? `${index} ${call.station}`}>
            <CallRow index={index} withTracks={withTracks} {...props} />
            {note && (
              <tr>
                <td
                  colSpan={4 + Number(withTracks) + Number(!props.readOnly)}
                  className={classes.note}
                  title={note}
                >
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
