/** Changing a train's times. Every function keeps the durations that it is not asked to change. */
import type { Call, Train } from "@/timetable/model";
import { arrivalOf, DAY, departureOf, formatTime, parseTime } from "@/timetable/times";

export type TimeField = "arrival" | "departure";

function moved(call: Call, seconds: number, fields: readonly TimeField[] = ["arrival", "departure"]): Call {
  const result = { ...call };
  for (const field of fields) {
    const time = call[field];
    if (time != null) result[field] = formatTime(parseTime(time) + seconds);
  }
  return result;
}

export function shifted(train: Train, seconds: number): Train {
  return { ...train, calls: train.calls.map((call) => moved(call, seconds)) };
}

/** With `ripple`, everything after that time moves with it. */
export function retimed(train: Train, index: number, field: TimeField, time: number, ripple: boolean): Train {
  const call = train.calls[index]!;
  const seconds = time - (field === "arrival" ? arrivalOf(call) : departureOf(call));
  if (seconds === 0) return train;
  // A pass is one moment: where one of its times would cross the other, or it ends the route, both move.
  const isMoment = arrivalOf(call) === departureOf(call);
  const isEnd = index === (field === "arrival" ? train.calls.length - 1 : 0);
  const crosses = field === "arrival" ? seconds > 0 : seconds < 0;
  const both = (isMoment && (crosses || isEnd)) || (ripple && field === "arrival");
  const edited = moved(call, seconds, both ? undefined : [field]);
  delete edited.estimated; // A time that somebody typed is no longer a guess.
  const calls = train.calls.map((each, at) =>
    at === index ? edited : ripple && at > index ? moved(each, seconds) : each,
  );
  return { ...train, calls };
}

/** The first place where the train's time runs backwards, if any. */
export function backwardsAt(train: Train): { call: Call; previous?: Call } | null {
  for (const [index, call] of train.calls.entries()) {
    const previous = train.calls[index - 1];
    if (previous && arrivalOf(call) < departureOf(previous)) return { call, previous };
    if (departureOf(call) < arrivalOf(call)) return { call };
  }
  return null;
}

/** `1435`, `14:35`, `14.35` or `14:35:30`. A clock time is taken on the day that puts it nearest to `near`. */
export function readTypedTime(text: string, near: number): number | null {
  const typed = text.trim();
  const match =
    /^(-?)(\d{1,3})[:., ]([0-5]\d)(?:[:., ]([0-5]\d))?$/.exec(typed) ??
    /^()(\d{1,2})([0-5]\d)([0-5]\d)?$/.exec(typed);
  if (!match) return null;
  const [, sign, hours, minutes, seconds = "0"] = match;
  const time = parseTime(`${sign}${hours}:${minutes}:${seconds}`);
  return sign || time >= DAY ? time : time + Math.round((near - time) / DAY) * DAY;
}
