import { runsOn } from "@/timetable/calendars";
import { categoryColour } from "@/timetable/colours";
import type { Train } from "@/timetable/model";
import { carriesPassengers } from "@/timetable/visits";
import type { Overlay } from "../props";
import type { Ground } from "./ground";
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
export function journeysOf({ timetable, axis, day }: Ground, overlay?: Overlay): Journey[] {
  const journeys: Journey[] = [];
  for (const train of overlay?.trains ?? timetable.trains.values()) {
    const thread = threadOf(axis, train);
    if (!thread) continue;
    const prominent = carriesPassengers(timetable, train.category);
    const colour = overlay?.colour ?? categoryColour(timetable, train.category);
    for (const offset of day.offsets(thread.start, thread.end)) {
      if (day.has(offset, (date) => overlay?.showsOn?.(train, date) ?? runsOn(timetable, train, date))) {
        journeys.push({ train, thread, offset, colour, prominent, overlay });
      }
    }
  }
  return journeys.sort((a, b) => Number(a.prominent) - Number(b.prominent));
}
