import { useTranslation } from "react-i18next";
import type { Command } from "@/features/editing";
import type { Train } from "@/timetable/model";
import { arrivalOf, DAY, departureOf, formatClock, parseTime } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import classes from "./CallsTable.module.css";
import { Cell } from "@/ui/Cell";
import { editCall, replaceTrain } from "./commands";
import { backwardsAt, readTypedTime, retimed, type TimeField } from "@/timetable/retiming";

interface Props {
  timetable: Timetable;
  train: Train;
  index: number;
  ripple: boolean;
  readOnly: boolean;
  onCommand: (command: Command) => void;
}

export function CallRow({ timetable, train, index, ripple, readOnly, onCommand }: Props) {
  const { t } = useTranslation("trains");
  const call = train.calls[index]!;
  const station = stationName(timetable, call.station);
  const tracks = timetable.stations.get(call.station)?.tracks;
  const isEnd = index === 0 || index === train.calls.length - 1;
  const stops = isEnd || call.dwell != null || departureOf(call) > arrivalOf(call);

  function enterTime(field: TimeField, text: string, old: number) {
    const time = readTypedTime(text, old);
    if (time === null) return t("calls.notATime");
    const after = retimed(timetable, train, index, field, time, ripple ? "later" : "alone");
    const fault = backwardsAt(after);
    if (!fault)
      return onCommand(replaceTrain(t(`commands.${field}`, { number: train.number, station }), train, after));
    const here = {
      station: stationName(timetable, fault.call.station),
      arrival: formatClock(arrivalOf(fault.call)),
    };
    return fault.previous
      ? t("calls.arrivesTooEarly", {
          ...here,
          previous: stationName(timetable, fault.previous.station),
          departure: formatClock(departureOf(fault.previous)),
        })
      : t("calls.leavesTooEarly", { ...here, departure: formatClock(departureOf(fault.call)) });
  }

  function enterDwell(text: string) {
    if (!/^(\d{1,4}([.,]\d+)?)?$/.test(text.trim())) return t("calls.notMinutes");
    onCommand(
      editCall(train, index, { dwell: text.trim() ? Math.round(Number(text.replace(",", ".")) * 60) : null }),
    );
  }

  function timeCell(field: TimeField) {
    const stored = call[field];
    if (stored == null) return <td />;
    const time = parseTime(stored);
    const day = Math.floor(time / DAY);
    return (
      <td
        className={classes.time}
        data-day={day ? (day > 0 ? `+${day}` : day) : undefined}
        title={call.estimated ? t("calls.estimated") : undefined}
      >
        <Cell
          value={formatClock(time)}
          label={t(`calls.${field}At`, { station })}
          column={field}
          readOnly={readOnly}
          onEnter={(text) => enterTime(field, text, time)}
        />
      </td>
    );
  }

  return (
    <tr
      className={classes.call}
      data-passes={!stops || undefined}
      data-estimated={call.estimated || undefined}
    >
      <th scope="row" title={station}>
        {station}
      </th>
      {timeCell("arrival")}
      {timeCell("departure")}
      <td>
        {!isEnd && (
          <Cell
            value={call.dwell == null ? "" : String(Number((call.dwell / 60).toFixed(2)))}
            label={t("calls.dwellAt", { station })}
            column="dwell"
            readOnly={readOnly}
            onEnter={enterDwell}
          />
        )}
      </td>
      <td>
        {tracks?.length ? (
          <select
            aria-label={t("calls.trackAt", { station })}
            disabled={readOnly}
            value={call.track ?? ""}
            onChange={(event) =>
              onCommand(editCall(train, index, { track: event.currentTarget.value || null }))
            }
          >
            <option value="">–</option>
            {tracks.map(({ id }) => (
              <option key={id} value={id}>
                {id}
              </option>
            ))}
          </select>
        ) : (
          call.track
        )}
      </td>
    </tr>
  );
}
