/** What typing, pasting and deleting in cells do to trains: all of it, or nothing and a reason. */
import { deepEqual } from "fast-equals";
import i18next from "@/i18n";
import { withFields } from "@/timetable/changes";
import type { Slot } from "@/timetable/conflictTimes";
import type { Train } from "@/timetable/model";
import { stopsAt } from "@/timetable/norms";
import { retimed } from "@/timetable/retiming";
import { extended, trimmed } from "@/timetable/routes";
import { arrivalOf } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { backwardsWords } from "@/timetable/words";
import { type Cell, endBefore, isOuter, progressOf, slotOf, timeIn, timeOf, turnsAt } from "./cells";
import { isBlank, readCellTime } from "./clipboard";
import { filled, type Given, type Growth } from "./filling";
import type { Leg } from "./legs";

export interface Entry extends Cell {
  text: string;
  /** It is typed straight after the same call's arrival, so a pass is meant to become a stop. */
  followsArrival?: boolean;
}

/** Why nothing was changed, and the cell that is at fault. */
export class Refusal extends Error {
  constructor(
    readonly cell: Cell,
    reason: string,
  ) {
    super(reason);
  }
}

/** The trains that change when these texts go into their cells. Blanks are passed over. */
export function entered(timetable: Timetable, entries: readonly Entry[], ripple: boolean): Train[] {
  const written = entries.filter(({ text }) => !isBlank(text));
  return changedBy(written, (train, own) =>
    written.length === 1 && timeIn(own[0]!) !== undefined
      ? withOneTime(timetable, own[0]!, ripple)
      : withTimes(timetable, train, own, ripple),
  );
}

/** The trains that change when the times in these cells are deleted, which cuts their ends off. */
export function cleared(timetable: Timetable, cells: readonly Cell[]): Train[] {
  const timed = cells.filter((cell) => timeIn(cell) !== undefined);
  return changedBy(timed, (train, own) => {
    const outer = own.filter((cell) => isOuter(train, slotOf(cell)!));
    const inner = own.filter((cell) => !outer.includes(cell));
    const gone = new Set(inner.map((cell) => slotOf(cell)!.index));
    const kept = [...train.calls.keys()].filter((index) => !gone.has(index));
    if (kept.length < 2) throw new Refusal(own[0]!, i18next.t("grid:refusals.tooShort"));
    const [from, to] = [kept[0]!, kept.at(-1)!];
    const within = inner.find((cell) => slotOf(cell)!.index > from && slotOf(cell)!.index < to);
    if (within) throw new Refusal(within, i18next.t("grid:refusals.notAnEnd"));
    const calls = [...train.calls];
    for (const { index, field } of outer.map((cell) => slotOf(cell)!))
      calls[index] = withFields(calls[index]!, { [field]: null });
    return trimmed(timetable, { ...train, calls }, from, to);
  });
}

/** Hands each train its own cells, in running order. */
function changedBy<C extends Cell>(cells: readonly C[], edit: (train: Train, cells: C[]) => Train): Train[] {
  return [...Map.groupBy(cells, ({ leg }) => leg.train)].flatMap(([train, own]) => {
    own.sort((a, b) => a.leg.first.index - b.leg.first.index || progressOf(a) - progressOf(b));
    const after = edit(train, own);
    return deepEqual(after, train) ? [] : [after];
  });
}

function read(entry: Entry, near: number): number {
  const time = readCellTime(entry.text.trim(), near);
  if (time !== null) return time;
  throw new Refusal(entry, i18next.t("grid:refusals.notATime", { text: entry.text.trim().slice(0, 24) }));
}

/** As in the train panel, with the supplements of a stop that comes or goes. */
function withOneTime(timetable: Timetable, entry: Entry, ripple: boolean): Train {
  const { leg, row } = entry;
  const slot = slotOf(entry)!;
  const old = timeIn(entry)!;
  const time = read(entry, old);
  const movesPass = row.field === "departure" && !entry.followsArrival && !stopsAt(leg.train, slot.index);
  const movesBoth = (row.field === null || movesPass) && !turnsAt(leg, row.position);
  // `retimed` moves both times of a moment when one would cross the other.
  const field = !movesBoth ? slot.field : ripple || time > old ? "arrival" : "departure";
  const reach = ripple && !isOuter(leg.train, slot) ? "later" : "alone";
  const isStandAtStart = isOuter(leg.train, slot) && slot.field === "arrival";
  const after = isStandAtStart
    ? filled({ old: leg.train, grown: leg.train, ahead: 0 }, [{ ...slot, time }], false)
    : retimed(timetable, leg.train, slot.index, field, time, reach);
  return forwards(timetable, after, () => entry);
}

function withTimes(timetable: Timetable, train: Train, entries: readonly Entry[], ripple: boolean): Train {
  const growth = grownFor(timetable, train, entries);
  const given: (Given & { entry: Entry })[] = [];
  // Each time is taken on the day that keeps it in step with the one before, so a column runs on past midnight.
  let delay = 0;
  for (const entry of entries) {
    const slot = slotAfter(growth, entry);
    const old = timeOf(growth.grown, slot) ?? arrivalOf(growth.grown.calls[slot.index]!);
    const time = read(entry, old + delay);
    delay = time - old;
    given.push({ ...slot, time, entry });
  }
  const blame = (index: number) => (given.findLast((each) => each.index <= index) ?? given[0]!).entry;
  const after = filled(growth, given, ripple);
  // A guessed time can only be wrong because of the given one that follows it.
  return forwards(timetable, after, (index) =>
    index - growth.ahead < train.calls.length - 1
      ? blame(index)
      : (given.find((each) => each.index >= index)?.entry ?? blame(index)),
  );
}

/** Extends the train as far as the entries lie beyond its ends. */
function grownFor(timetable: Timetable, old: Train, entries: readonly Entry[]): Growth {
  const grow = (train: Train, entry: Entry, end: "first" | "last") =>
    endBefore(entry) === end ? extended(timetable, train, entry.row.station, end) : train;
  const earlier = grow(old, entries[0]!, "first");
  return {
    old,
    grown: grow(earlier, entries.at(-1)!, "last"),
    ahead: earlier.calls.length - old.calls.length,
  };
}

/** The time of the grown train that an entry is for. */
function slotAfter({ old, grown, ahead }: Growth, entry: Entry): Slot {
  const slot = slotOf(entry);
  if (slot) return { ...slot, index: slot.index + ahead };
  const end = endBefore(entry);
  const index = grown.calls.findIndex(
    (call, at) =>
      call.station === entry.row.station &&
      (end === "first" ? at < ahead : end === "last" && at >= ahead + old.calls.length),
  );
  if (index < 0) throw new Refusal(entry, i18next.t(`grid:refusals.${end ? "noWay" : "notOnItsWay"}`));
  return { index, field: entry.row.field ?? (index === 0 ? "departure" : "arrival") };
}

/** Refuses a train whose time runs backwards, at the cell that `blame` gives for the call. */
function forwards(timetable: Timetable, train: Train, blame: (index: number) => Cell): Train {
  const fault = backwardsWords(timetable, train);
  if (fault) throw new Refusal(blame(fault.index), fault.words);
  return train;
}

/** Lays a block over `legs` and `rows`, from the first of each. */
export function entriesOf(
  block: readonly string[][],
  legs: readonly Leg[],
  rows: readonly Cell["row"][],
): Entry[] {
  // A heading such as 2001 would read as a time.
  const isHeaded = block.length > 1 && block[0]!.every((text, column) => text === legs[column]?.train.number);
  return block.slice(Number(isHeaded)).flatMap((texts, line) =>
    texts.flatMap((text, column) => {
      const [leg, row] = [legs[column], rows[line]];
      if (leg && row) return { leg, row, text };
      if (isBlank(text)) return [];
      const edge = { leg: leg ?? legs.at(-1)!, row: row ?? rows.at(-1)! };
      throw new Refusal(edge, i18next.t(row ? "grid:refusals.tooWide" : "grid:refusals.tooLong", { text }));
    }),
  );
}
