/** What joins one train to another: turnrounds, connections and coupled running. */
import { runsOn } from "@/timetable/calendars";
import { categoryColour } from "@/timetable/colours";
import { linksFrom } from "@/timetable/links";
import type { Train } from "@/timetable/model";
import { meetingOf } from "@/timetable/partners";
import { DAY } from "@/timetable/times";
import type { Row } from "./axis";
import type { Ground } from "./ground";
import type { Journey } from "./journeys";
import { threadOf } from "./threads";

/** From one train's arrival to another's departure, in graph time. */
export interface Tie {
  kind: "turnround" | "connection";
  from: Train;
  to: Train;
  row: Row;
  track: string | null | undefined;
  start: number;
  end: number;
  /** 1 to draw it below the station's line, -1 above: away from where the first train came. */
  side: number;
  colour: string;
}

export function tiesOf(ground: Ground): Tie[] {
  const { timetable, axis } = ground;
  return [...timetable.trains.values()].flatMap(linksFrom).flatMap((link) => {
    const { kind, train, index } = link;
    const run = threadOf(axis, train)?.runs.find((each) => each.some(({ call }) => call === index));
    const meeting = meetingOf(timetable, link);
    if (kind === "coupling" || !run || !meeting) return [];
    const at = run.findIndex(({ call }) => call === index);
    const { row, arrival } = run[at]!;
    const leaves = arrival + meeting.gap;
    const look = {
      kind,
      from: train,
      to: meeting.train,
      row,
      track: train.calls[index]!.track,
      side: (run[at - 1]?.row.index ?? -1) < row.index ? 1 : -1,
      colour: categoryColour(timetable, train.category),
    };
    return ground.day
      .offsets(Math.min(arrival, leaves), Math.max(arrival, leaves))
      .filter(
        (offset) => runs(ground, train, offset) && runs(ground, meeting.train, offset + meeting.days * DAY),
      )
      .map((offset) => ({ ...look, start: arrival + offset, end: leaves + offset }));
  });
}

/** The train that a journey is coupled to from this call to the next, if that one runs on the day. */
export function coupledTo(ground: Ground, { train, offset }: Journey, call: number): Train | undefined {
  const link = linksFrom(train).find(
    ({ kind, index, until }) => kind === "coupling" && index <= call && call < until,
  );
  const meeting = link && meetingOf(ground.timetable, link);
  return meeting && runs(ground, meeting.train, offset + meeting.days * DAY) ? meeting.train : undefined;
}

function runs({ timetable, day }: Ground, train: Train, offset: number): boolean {
  return day.has(offset, (date) => runsOn(timetable, train, date));
}
