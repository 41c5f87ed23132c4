/** Giving a train several times at once, and filling in those of new calls that nobody gave. */
import { withFields } from "@/timetable/changes";
import type { Slot } from "@/timetable/conflictTimes";
import type { Call, Train } from "@/timetable/model";
import { arrivalOf, departureOf, formatTime, parseTime } from "@/timetable/times";
import { pairs } from "@/timetable/ways";
import { FIELDS, isOuter, timeOf } from "./cells";

/** A train, and the same train with the calls that it gains: `ahead` of them before its old start. */
export interface Growth {
  old: Train;
  grown: Train;
  ahead: number;
}

export type Given = Slot & { time: number };

interface Point extends Slot {
  /** For a new call, by the norms. */
  was: number;
  time: number | undefined;
}

export function filled(growth: Growth, given: readonly Given[], ripple: boolean): Train {
  const points = pointsOf(growth, given, ripple);
  const known = points.filter(({ time }) => time !== undefined);
  for (const [from, to] of pairs(known)) spread(points.slice(points.indexOf(from), points.indexOf(to) + 1));
  // A start's arrival that only repeats its departure goes on doing so; likewise at the destination.
  points[0]!.time ??= known[0]!.time;
  points.at(-1)!.time ??= known.at(-1)!.time;

  const { old, grown, ahead } = growth;
  const calls = grown.calls.map((call, index) => {
    const moved = points.filter((point) => point.index === index && !holds(call, point));
    const next: Call = { ...call };
    for (const { field, time } of moved) next[field] = formatTime(time!);
    const isGiven = given.some((each) => each.index === index);
    const before = old.calls[index - ahead];
    if (call === before) {
      const isChosen = isGiven && moved.length > 0;
      return isChosen ? withFields(next, { estimated: null }) : next;
    }
    // Extending made this call or made it a stop, which may be no longer than the given times allow.
    const dwell = next.dwell && (Math.min(next.dwell, departureOf(next) - arrivalOf(next)) || null);
    return withFields(next, { dwell, estimated: (!isGiven && (!before || before.estimated)) || null });
  });
  return { ...grown, calls };
}

function holds(call: Call, { field, time }: Point): boolean {
  const stored = call[field];
  return stored != null && parseTime(stored) === time;
}

/** Every time of the train, in order. Those that must be guessed are left without one. */
function pointsOf({ old, grown, ahead }: Growth, given: readonly Given[], ripple: boolean): Point[] {
  const points: Point[] = [];
  let delay = 0;
  for (const [index, call] of grown.calls.entries()) {
    const here = given.filter((each) => each.index === index);
    const [arrival, departure] = FIELDS.map((field) => timeOf(old, { index: index - ahead, field }));
    for (const field of FIELDS) {
      const own = here.find((each) => each.field === field)?.time;
      if (call[field] == null && own === undefined) continue;
      const before = field === "arrival" ? arrival : departure;
      // One time is enough for a pass, an end or a new call.
      let time = own ?? (arrival === departure || before === undefined ? here[0]?.time : undefined);
      if (before !== undefined) {
        time ??= before + delay;
        if (ripple && !isOuter(old, { index: index - ahead, field })) delay = time - before;
      }
      points.push({ index, field, time, was: field === "arrival" ? arrivalOf(call) : departureOf(call) });
    }
  }
  return points;
}

/** Times the points between two known ones in proportion to the norms. Stops keep their length if they can. */
function spread(points: readonly Point[]) {
  if (points.length < 3) return;
  const start = points[0]!.time!;
  const total = points.at(-1)!.time! - start;
  const steps = pairs(points).map(([from, to]) => ({
    to,
    seconds: to.was - from.was,
    stands: from.index === to.index,
  }));
  const sum = (stands: boolean) =>
    steps.reduce((all, step) => all + (step.stands === stands ? step.seconds : 0), 0);
  const keepsStops = sum(true) < total;
  const room = Math.max(0, total - (keepsStops ? sum(true) : 0));
  const unit = room % 60 === 0 && room >= 60 * steps.length ? 60 : 1;
  let [stood, run] = [0, 0];
  for (const { to, seconds, stands } of steps.slice(0, -1)) {
    if (!stands) run += seconds;
    else if (keepsStops) stood += seconds;
    to.time = start + stood + Math.round((room * run) / (sum(false) || 1) / unit) * unit;
  }
}
