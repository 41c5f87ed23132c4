import type { Timetable } from "@/timetable/timetable";
import type { Axis } from "./axis";
import type { Day } from "./days";

/** What every part of a scene is laid out on: a timetable, one line and one day. */
export interface Ground {
  timetable: Timetable;
  axis: Axis;
  day: Day;
}
