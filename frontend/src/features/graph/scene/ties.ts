/** What joins one train to another: turnrounds, connections and coupled running. */
import { runsOn } from "@/timetable/calendars";
import { categoryColour } from "@/timetable/colours";
import type { Train } from "@/timetable/model";
import { DAY, departureOf, modulo } from "@/timetable/times";
import type { Row } from "./axis";
import type { Ground } from "./ground";
import type { Journey } from "./journeys";
import { threadOf, type Visit } from "./threads";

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

/** A link means the journey that leaves from this long before the arrival until a day after that. */
const LINK_LEAD = 6 * 3600;

export function tiesOf(ground: Ground): Tie[] {
  const ties: Tie[] = [];
  for (const train of ground.timetable.trains.values()) {
    for (const run of threadOf(ground.axis, train)?.runs ?? []) {
      for (const [i, visit] of run.entries()) {
        const { connections } = train.calls[visit.call]!;
        const turn = visit.call === train.calls.length - 1 && train.turns_into;
        if (!turn && !connections) continue;
        const side = (run[i - 1]?.row.index ?? -1) < visit.row.index ? 1 : -1;
        if (turn) ties.push(...tiesTo(ground, "turnround", train, visit, side, turn.train));
        for (const link of connections ?? [])
          ties.push(...tiesTo(ground, "connection", train, visit, side, link.train));
      }
    }
  }
  return ties;
}

function tiesTo(
  { timetable, day }: Ground,
  kind: Tie["kind"],
  from: Train,
  { row, call, arrival }: Visit,
  side: number,
  other: string,
): Tie[] {
  const to = timetable.trains.get(other);
  const [next] = (to?.calls.slice(0, kind === "turnround" ? 1 : -1) ?? [])
    .filter(({ station }) => station === row.id)
    .map(departureOf)
    .map((own) => ({ own, leaves: arrival - LINK_LEAD + modulo(own - arrival + LINK_LEAD, DAY) }))
    .sort((a, b) => Number(a.leaves < arrival) - Number(b.leaves < arrival) || a.leaves - b.leaves);
  if (!to || !next) return [];
  const { own, leaves } = next;
  const runs = (train: Train, offset: number) => day.has(offset, (date) => runsOn(timetable, train, date));
  const look = { kind, from, to, row, side, track: from.calls[call]!.track };
  const colour = categoryColour(timetable, from.category);
  return day
    .offsets(Math.min(arrival, leaves), Math.max(arrival, leaves))
    .filter((offset) => runs(from, offset) && runs(to, offset + leaves - own))
    .map((offset) => ({ ...look, colour, start: arrival + offset, end: leaves + offset }));
}

/** The train that a journey is coupled to from this call to the next, if that one runs on the day. */
export function coupledTo({ timetable, day }: Ground, journey: Journey, index: number): Train | undefined {
  const call = journey.train.calls[index]!;
  const other = call.coupled_to == null ? undefined : timetable.trains.get(call.coupled_to);
  const theirs = other?.calls.find(({ station }) => station === call.station);
  if (!other || !theirs) return undefined;
  const offset = journey.offset + Math.round((departureOf(call) - departureOf(theirs)) / DAY) * DAY;
  return day.has(offset, (date) => runsOn(timetable, other, date)) ? other : undefined;
}
