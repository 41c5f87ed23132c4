/** Views that bring something to the middle of the graph. Null when it is not on this line. */
import type { Conflict, Possession, Train } from "@/timetable/model";
import { DAY } from "@/timetable/times";
import type { Place } from "../props";
import { EARLIEST, LATEST } from "../scene/days";
import { marksOf, type Mark } from "../scene/marks";
import type { Scene } from "../scene/scene";
import { threadOf } from "../scene/threads";
import { HOUR } from "./ticks";
import { clamp, confined, type Viewport } from "./viewport";

type Subject = Pick<Scene, "timetable" | "axis" | "day" | "journeys">;

/** How many sections to show round a conflict or a short train. */
const SECTIONS_AROUND = 12;

function around(time: number, duration: number, position: number, distance: number): Viewport {
  const [start, end] = [time - duration / 2, time + duration / 2];
  return confined({ start, end, from: position - distance / 2, to: position + distance / 2 });
}

function neighbourhood({ axis }: Subject): number {
  return Math.min(1, SECTIONS_AROUND / Math.max(1, axis.rows.length - 1));
}

export function frameTrains(scene: Subject, trains: readonly Train[]): Viewport | null {
  const views = trains.flatMap((train) => frameTrain(scene, train) ?? []);
  if (views.length === 0) return null;
  const least = (edge: keyof Viewport) => Math.min(...views.map((view) => view[edge]));
  const most = (edge: keyof Viewport) => Math.max(...views.map((view) => view[edge]));
  return confined({ start: least("start"), end: most("end"), from: least("from"), to: most("to") });
}

function frameTrain(scene: Subject, train: Train): Viewport | null {
  const thread = threadOf(scene.axis, train);
  if (!thread) return null;
  const drawn = scene.journeys.filter((journey) => journey.train.id === train.id);
  const offsets = drawn.length
    ? drawn.map((journey) => journey.offset)
    : scene.day.offsets(thread.start, thread.end);
  const onTheDay = (offset: number) =>
    Math.min(thread.end + offset, DAY) - Math.max(thread.start + offset, 0);
  const offset = offsets.toSorted((a, b) => onTheDay(b) - onTheDay(a))[0] ?? 0;
  const start = clamp(thread.start + offset, EARLIEST, LATEST);
  const end = clamp(thread.end + offset, EARLIEST, LATEST);
  const positions = thread.runs.flat().map((visit) => visit.row.position);
  const [from, to] = [Math.min(...positions), Math.max(...positions)];
  return around(
    (start + end) / 2,
    Math.max((end - start) * 1.4, 2 * HOUR),
    (from + to) / 2,
    Math.max((to - from) * 1.15, neighbourhood(scene)),
  );
}

/** Never zooms out: someone stepping through conflicts keeps the scale they chose. */
export function frameConflict(scene: Subject, view: Viewport, conflict: Conflict): Viewport | null {
  const marks = marksOf(scene, { conflicts: [conflict], morrow: [conflict] });
  const mark = marks.find(({ time }) => time >= 0 && time < DAY) ?? marks[0];
  if (!mark) return null;
  const duration = Math.min(view.end - view.start, 3 * HOUR);
  return around(mark.time, duration, mark.position, Math.min(view.to - view.from, neighbourhood(scene)));
}

export function framePlace(scene: Subject, { station, time }: Place): Viewport | null {
  const row = scene.axis.rowsOf.get(station)?.[0];
  return row ? around(time - scene.day.start, 4 * HOUR, row.position, neighbourhood(scene)) : null;
}

/** The view stays if it has all of it already. */
export function framePossession(scene: Scene, view: Viewport, { id }: Possession): Viewport | null {
  const own = scene.closures.filter(({ possession }) => possession.id === id);
  const closure = own.find(({ start }) => start >= 0 && start < DAY) ?? own[0];
  if (!closure) return null;
  const { start, end, upper, lower } = closure;
  if (view.start <= start && end <= view.end && view.from <= upper.position && lower.position <= view.to)
    return null;
  const middle = (upper.position + lower.position) / 2;
  return around((start + end) / 2, Math.max(3 * (end - start), 6 * HOUR), middle, neighbourhood(scene));
}

/** A step closer to a cluster of marks, or null if the view is already too close for that to part them. */
export function frameCluster(scene: Subject, view: Viewport, mark: Mark): Viewport | null {
  const duration = view.end - view.start;
  if (duration <= HOUR + 1) return null;
  const distance = view.to - view.from;
  const closer = Math.min(distance, Math.max(distance / 3, neighbourhood(scene) / 2));
  return around(mark.time, Math.max(duration / 4, HOUR), mark.position, closer);
}

/** At the same scale, the view that has a train where it crosses the stations in view, or else where it is nearest. */
export function followTrain({ journeys }: Subject, view: Viewport, id: string): Viewport | null {
  const [duration, distance] = [view.end - view.start, view.to - view.from];
  const places = journeys
    .filter(({ train, overlay }) => train.id === id && !overlay)
    .flatMap(({ thread, offset }) =>
      thread.runs.flat().map(({ row: { position }, departure }) => ({ position, time: departure + offset })),
    )
    .filter(({ time }) => time >= EARLIEST && time <= LATEST);
  const level = places.filter(({ position }) => position >= view.from && position <= view.to);
  const away = ({ time, position }: (typeof places)[number]) =>
    Math.hypot((time - view.start) / duration - 0.5, (position - view.from) / distance - 0.5);
  const [place] = (level.length > 0 ? level : places).sort((a, b) => away(a) - away(b));
  if (!place) return null;
  return around(place.time, duration, level.length > 0 ? view.from + distance / 2 : place.position, distance);
}
