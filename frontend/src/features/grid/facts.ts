/** What there is to say about a cell. */
import i18next from "@/i18n";
import { addTo } from "@/timetable/cached";
import { slotsInConflict, type Slot } from "@/timetable/conflictTimes";
import type { Change, Conflict, Train } from "@/timetable/model";
import { stopsAt } from "@/timetable/norms";
import { DAY, formatClock } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import { type Cell, FIELDS, slotOf, timeOf, turnsAt } from "./cells";

export interface Context {
  timetable: Timetable;
  /** By `slotKey`. */
  conflicts: ReadonlyMap<string, Conflict[]>;
  /** The trains with uncommitted changes, as they were; null for a new one. */
  committed: ReadonlyMap<string, Train | null>;
}

export interface Facts {
  time: number;
  day: number;
  passes: boolean;
  estimated: boolean;
  technical: boolean;
  /** Its number from here on, if that changes. */
  number: string | undefined;
  /** Set if the time is not committed. `was` is missing for a new one. */
  change: { was: number | undefined } | undefined;
  conflicts: Conflict[];
}

const slotKey = (train: string, { index, field }: Slot) => `${index}/${field}/${train}`;

export function contextOf(
  timetable: Timetable,
  changes: readonly Change[],
  all: readonly Conflict[],
): Context {
  const conflicts = new Map<string, Conflict[]>();
  for (const conflict of all) {
    for (const train of conflict.trains.flatMap((id) => timetable.trains.get(id) ?? []))
      for (const slot of slotsInConflict(train, conflict))
        addTo(conflicts, slotKey(train.id, slot), conflict);
  }
  const committed = new Map(
    changes.flatMap((change) =>
      change.collection === "trains" ? [[change.id, change.before] as const] : [],
    ),
  );
  return { timetable, conflicts, committed };
}

/** Undefined for a cell with no time. */
export function factsOf({ conflicts, committed }: Context, cell: Cell): Facts | undefined {
  const { train } = cell.leg;
  const slot = slotOf(cell);
  const time = slot && timeOf(train, slot);
  if (!slot || time === undefined) return undefined;
  const { index } = slot;
  const call = train.calls[index]!;
  const passes = !stopsAt(train, index);
  const isOneTime = cell.row.field === null && !turnsAt(cell.leg, cell.row.position);
  const fields = isOneTime ? FIELDS : [slot.field];
  const before = committed.get(train.id);
  const was = before ? timeOf(before, { ...slot, index: sameCall(before, train, index) }) : undefined;
  return {
    time,
    day: Math.floor(time / DAY),
    passes,
    estimated: call.estimated ?? false,
    technical: !passes && (call.technical ?? false),
    number: (fields.includes("departure") && call.number) || undefined,
    change: before !== undefined && was !== time ? { was } : undefined,
    conflicts: [
      ...new Set(fields.flatMap((field) => conflicts.get(slotKey(train.id, { index, field })) ?? [])),
    ],
  };
}

/** The index that a call had in another version of its train, or -1. */
function sameCall(other: Train, train: Train, index: number): number {
  const { id, station } = train.calls[index]!;
  return other.calls.findIndex((call, at) =>
    id ? call.id === id : at === index && call.station === station,
  );
}

/** “2001, arrival at Niya”. */
export function nameOf(timetable: Timetable, { leg, row }: Cell): string {
  const names = { number: leg.train.number, station: stationName(timetable, row.station) };
  return i18next.t(`grid:cell.${row.field ?? "time"}`, names);
}

/** The cell's marks in words. */
export function notesOn({ day, passes, estimated, technical, number, change }: Facts): string[] {
  const { t } = i18next;
  return [
    passes && t("grid:notes.passes"),
    technical && t("grid:notes.technical"),
    estimated && t("grid:notes.estimated"),
    day > 0 && t("grid:notes.daysLater", { count: day }),
    day < 0 && t("grid:notes.daysEarlier", { count: -day }),
    number && t("grid:notes.number", { number }),
    change &&
      (change.was === undefined
        ? t("grid:notes.new")
        : t("grid:notes.was", { time: formatClock(change.was) })),
  ].filter((note) => typeof note === "string");
}
