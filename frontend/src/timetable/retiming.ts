/** Changing a train's times. Every function keeps the durations that it is not asked to change. */
import { withFields } from "./changes";
import type { Call, Train } from "./model";
import { isEnd, leastRunning, normAfter, stopsAt } from "./norms";
import { arrivalOf, DAY, departureOf, formatTime, parseTime } from "./times";
import type { Timetable } from "./timetable";

export type TimeField = "arrival" | "departure";
/** What moves with a time: nothing, or the whole of the path on one side of it. */
export type Reach = "alone" | "later" | "earlier";

export function timeOf(call: Call, field: TimeField): number {
  return field === "arrival" ? arrivalOf(call) : departureOf(call);
}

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

/** Puts `call` at `index`, and moves the calls before it and after it. */
function around(train: Train, index: number, call: Call, earlier: number, later: number): Train {
  const calls = train.calls.map((each, at) => {
    const seconds = at < index ? earlier : later;
    return at === index ? call : seconds ? moved(each, seconds) : each;
  });
  return { ...train, calls };
}

/** Sets one time. Where that makes or ends a stop, the braking and starting supplements come or go. */
export function retimed(
  timetable: Timetable,
  train: Train,
  index: number,
  field: TimeField,
  time: number,
  reach: Reach,
): Train {
  const call = train.calls[index]!;
  const seconds = time - timeOf(call, field);
  if (seconds === 0) return train;
  // A pass is one moment: where one of its times would cross the other, or it ends the route, both move.
  const isMoment = arrivalOf(call) === departureOf(call);
  const isLast = index === (field === "arrival" ? train.calls.length - 1 : 0);
  const crosses = field === "arrival" ? seconds > 0 : seconds < 0;
  const both = (isMoment && (crosses || isLast)) || reach === (field === "arrival" ? "later" : "earlier");
  // A time that somebody chose is no longer a guess.
  const edited = withFields(moved(call, seconds, both ? undefined : [field]), { estimated: null });
  const after = around(
    train,
    index,
    edited,
    reach === "earlier" ? seconds : 0,
    reach === "later" ? seconds : 0,
  );
  if (stopsAt(after, index) === stopsAt(train, index)) return after;

  const { braking, starting } = supplements(timetable, train, index);
  if (!stopsAt(after, index)) {
    if (reach === "later") return around(after, index, moved(edited, -braking), 0, -braking - starting);
    return reach === "earlier" ? around(after, index, moved(edited, starting), braking + starting, 0) : after;
  }
  // The time that was set stays, so the other one gives way, if the stop is long enough for that.
  const [other, by] =
    field === "departure" ? (["arrival", braking] as const) : (["departure", -starting] as const);
  const stop = Math.abs(by) < Math.abs(seconds) ? moved(edited, by, [other]) : edited;
  return around(after, index, stop, reach === "earlier" ? -braking : 0, reach === "later" ? starting : 0);
}

/** The earliest and the latest that `retimed` can set a time to, if time is not to run backwards. */
export function timeLimits(train: Train, index: number, field: TimeField, reach: Reach): [number, number] {
  const [previous, call, next] = [train.calls[index - 1], train.calls[index]!, train.calls[index + 1]];
  const [arrival, departure] = [arrivalOf(call), departureOf(call)];
  const before = previous ? departureOf(previous) : -Infinity;
  const after = next ? arrivalOf(next) : Infinity;
  const stands = departure > arrival;
  return [
    reach === "earlier" ? -Infinity : stands && field === "departure" ? arrival : before,
    reach === "later" ? Infinity : stands && field === "arrival" ? departure : after,
  ];
}

/** Requires a stop of at least `dwell`, or with null makes the train pass. The later times follow. */
export function withStop(timetable: Timetable, train: Train, index: number, dwell: number | null): Train {
  const call = train.calls[index]!;
  if (isEnd(train, index)) return train;
  const { braking, starting } = supplements(timetable, train, index);
  const sign = Number(dwell !== null) - Number(stopsAt(train, index));
  const arrival = arrivalOf(call) + sign * braking;
  const departure = arrival + (dwell === null ? 0 : Math.max(dwell, departureOf(call) - arrivalOf(call)));
  const edited = withFields(call, {
    dwell,
    arrival: formatTime(arrival),
    departure: formatTime(departure),
    ...(dwell === null ? { technical: null } : { estimated: null }),
  });
  return around(train, index, edited, 0, departure - departureOf(call) + sign * starting);
}

/** What a stop at this call costs; or, if the train stops there, what passing would save within the norms. */
function supplements(timetable: Timetable, train: Train, index: number) {
  const part = (from: number, name: "start" | "stop") => {
    const norm = normAfter(timetable, train, from);
    if (!norm || !stopsAt(train, index)) return norm?.[name] ?? 0;
    const running = arrivalOf(train.calls[from + 1]!) - departureOf(train.calls[from]!);
    const stops = (at: number) => at !== index && stopsAt(train, at);
    const spare = running - leastRunning(norm, stops(from), stops(from + 1));
    return Math.max(0, Math.min(norm[name] ?? 0, spare));
  };
  return { braking: part(index - 1, "stop"), starting: part(index, "start") };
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
