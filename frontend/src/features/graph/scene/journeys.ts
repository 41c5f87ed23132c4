import { runsOn } from "@/timetable/calendars";
import { categoryColour } from "@/timetable/colours";
import type { Train } from "@/timetable/model";
import { DAY } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import type { Overlay } from "../props";
import type { Axis } from "./axis";
import { daysInReach, dayTest } from "./days";
import { threadOf, type Thread } from "./threads";

/** One train on one service day. */
export interface Journey {
  train: Train;
  thread: Thread;
  /** Added to the train's times to give graph time. */
  offset: number;
  colour: string;
  /** Passenger trains are drawn bolder and on top. */
  prominent: boolean;
  overlay: Overlay | undefined;
}

/** The timetable's own journeys or an overlay's, in drawing order. */
export function journeysOf(
  timetable: Timetable,
  axis: Axis,
  date: string | null,
  overlay?: Overlay,
): Journey[] {
  const happens = dayTest(date);
  const journeys: Journey[] = [];
  for (const train of overlay?.trains ?? timetable.trains.values()) {
    const thread = threadOf(axis, train);
    if (!thread) continue;
    const kind = timetable.categories.get(train.category)?.kind;
    const prominent = kind === "passenger" || kind === "suburban";
    const colour = overlay?.colour ?? categoryColour(timetable, train.category);
    for (const day of daysInReach(thread.start, thread.end)) {
      if (happens(day, (isoDate) => runsOn(timetable, train, isoDate))) {
        journeys.push({ train, thread, offset: day * DAY, colour, prominent, overlay });
      }
    }
  }
  return journeys.sort((a, b) => Number(a.prominent) - Number(b.prominent));
}
