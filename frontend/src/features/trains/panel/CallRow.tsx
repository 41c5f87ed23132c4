import { IconPinFilled } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Command } from "@/features/editing";
import { secondsIn, showMinutes } from "@/timetable/amounts";
import type { Train } from "@/timetable/model";
import { isEnd, leastRunning, normAfter, stopsAt } from "@/timetable/norms";
import { isPinned } from "@/timetable/pins";
import { readTypedTime, retimed, type TimeField, withStop } from "@/timetable/retiming";
import { arrivalOf, dayMark, departureOf, formatClock, formatDuration, parseTime } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import { backwardsWords } from "@/timetable/words";
import { Cell } from "@/ui/Cell";
import { editCall, replaceTrain } from "../commands";
import { CallMenu } from "./CallMenu";
import classes from "./CallsTable.module.css";

export interface CallProps {
  timetable: Timetable;
  train: Train;
  index: number;
  ripple: boolean;
  readOnly: boolean;
  onCommand: (command: Command) => void;
}

/** Seconds by which the run to this call is slower than its norm. */
function reserveBefore({ timetable, train, index }: CallProps): number {
  const norm = normAfter(timetable, train, index - 1);
  if (!norm) return 0;
  const running = arrivalOf(train.calls[index]!) - departureOf(train.calls[index - 1]!);
  return running - leastRunning(norm, stopsAt(train, index - 1), stopsAt(train, index));
}

export function CallRow({ withTracks, ...props }: CallProps & { withTracks: boolean }) {
  const { timetable, train, index, ripple, readOnly, onCommand } = props;
  const { t } = useTranslation("trains");
  const call = train.calls[index]!;
  const station = stationName(timetable, call.station);
  const tracks = timetable.stations.get(call.station)?.tracks;
  const reserve = reserveBefore(props);

  function enterTime(field: TimeField, text: string, old: number) {
    const time = readTypedTime(text, old);
    if (time === null) return t("calls.notATime");
    const after = retimed(timetable, train, index, field, time, ripple ? "later" : "alone");
    const fault = backwardsWords(timetable, after);
    if (fault) return fault.words;
    onCommand(replaceTrain(t(`commands.${field}`, { number: train.number, station }), train, after));
  }

  function enterDwell(text: string) {
    const dwell = secondsIn(text);
    if (dwell === null && text.trim()) return t("calls.notMinutes");
    const label = t(dwell === null ? "commands.pass" : "commands.stop", { number: train.number, station });
    onCommand(replaceTrain(label, train, withStop(timetable, train, index, dwell)));
  }

  function timeCell(field: TimeField) {
    const stored = call[field];
    if (stored == null) return <td />;
    const time = parseTime(stored);
    return (
      <td
        className={classes.time}
        data-day={dayMark(time)}
        title={call.estimated ? t("calls.estimated") : undefined}
      >
        <Cell
          value={formatClock(time)}
          label={t(`calls.${field}At`, { station })}
          column={field}
          readOnly={readOnly}
          onEnter={(text) => enterTime(field, text, time)}
        />
        {isPinned(call, field) && (
          <IconPinFilled
            size={10}
            className={classes.pin}
            role="img"
            aria-label={t("planners.pinned")}
            title={t("planners.pinned")}
          />
        )}
      </td>
    );
  }

  return (
    <tr
      className={classes.call}
      data-passes={!stopsAt(train, index) || undefined}
      data-estimated={call.estimated || undefined}
    >
      <th scope="row" title={station}>
        <div className={classes.station}>
          <span>{station}</span>
          {reserve > 0 && (
            <small title={t("calls.reserve", { by: formatDuration(reserve) })}>
              +{Math.ceil(reserve / 6) / 10}′
            </small>
          )}
        </div>
      </th>
      {timeCell("arrival")}
      {timeCell("departure")}
      <td>
        {!isEnd(train, index) && (
          <Cell
            value={showMinutes(call.dwell)}
            label={t("calls.dwellAt", { station })}
            column="dwell"
            readOnly={readOnly}
            onEnter={enterDwell}
          />
        )}
      </td>
      {withTracks && (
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
      )}
      {!readOnly && (
        <td>
          <CallMenu {...props} />
        </td>
      )}
    </tr>
  );
}
