/** The table's rows, and what stands where a row meets a leg. */
import type { Slot } from "@/timetable/conflictTimes";
import type { Line, Train } from "@/timetable/model";
import type { TimeField } from "@/timetable/retiming";
import type { End } from "@/timetable/routes";
import { arrivalOf, departureOf } from "@/timetable/times";
import type { Leg } from "./legs";

export const FIELDS = ["arrival", "departure"] as const;

export interface Row {
  /** In the line's list of stations. */
  position: number;
  station: string;
  /** Null where no train stands, so that one row holds both times. */
  field: TimeField | null;
}

export interface Cell {
  leg: Leg;
  row: Row;
}

/** A start has an arrival, and a destination a departure, only if the train stands there. */
export function timeOf(train: Train, { index, field }: Slot): number | undefined {
  const call = train.calls[index];
  if (!call) return undefined;
  if (isOuter(train, { index, field }) && arrivalOf(call) === departureOf(call)) return undefined;
  return field === "arrival" ? arrivalOf(call) : departureOf(call);
}

/** The arrival at the start or the departure from the destination. */
export function isOuter(train: Train, { index, field }: Slot): boolean {
  return index === (field === "arrival" ? 0 : train.calls.length - 1);
}

export function rowsOf(line: Line, legs: readonly Leg[], upwards: boolean, allArrivals: boolean): Row[] {
  const stands = new Set<number>();
  for (const leg of legs) {
    for (const [position, index] of leg.calls) {
      if (stands.has(position) || turnsAt(leg, position)) continue;
      const call = leg.train.calls[index]!;
      if (arrivalOf(call) !== departureOf(call)) stands.add(position);
    }
  }
  const stations = [...line.stations.entries()];
  return (upwards ? stations.reverse() : stations).flatMap(([position, station]) =>
    (allArrivals || stands.has(position) ? FIELDS : [null]).map((field) => ({ position, station, field })),
  );
}

export function turnsAt({ first, last }: Leg, position: number): boolean {
  return (first.turns && position === first.position) || (last.turns && position === last.position);
}

/** The train's time that a cell is for. */
export function slotOf({ leg, row }: Cell): Slot | undefined {
  const index = leg.calls.get(row.position);
  if (index === undefined) return undefined;
  const inner = row.position === leg.first.position ? "departure" : "arrival";
  const field = row.field ?? inner;
  return field === inner || !turnsAt(leg, row.position) ? { index, field } : undefined;
}

export function timeIn(cell: Cell): number | undefined {
  const slot = slotOf(cell);
  return slot && timeOf(cell.leg.train, slot);
}

/** The end of the train that would have to grow to reach this cell. */
export function endBefore({ leg, row }: Cell): End | undefined {
  const { first, last, step, train } = leg;
  if ((row.position - first.position) * step < 0 && first.index === 0) return "first";
  if ((row.position - last.position) * step > 0 && last.index === train.calls.length - 1) return "last";
}

/** The train runs past this station by another way. */
export function isBypassed({ leg, row }: Cell): boolean {
  const between = (row.position - leg.first.position) * (row.position - leg.last.position) < 0;
  return between && !leg.calls.has(row.position);
}

/** Grows along the train's way. */
export function progressOf({ leg, row }: Cell): number {
  return 2 * row.position * leg.step + Number(row.field === "departure");
}

/** Where a cell is now, as edits move columns and split and join rows. -1 if it has gone. */
export function locate({ legs, rows }: { legs: readonly Leg[]; rows: readonly Row[] }, cell: Cell) {
  const { position, station, field } = cell.row;
  const fits = (row: Row) => row.station === station && (!row.field || !field || row.field === field);
  // A ring lists a station twice, and a neighbour's new station moves those below it.
  const inPlace = rows.findIndex((row) => fits(row) && row.position === position);
  return {
    column: legs.findIndex(({ key }) => key === cell.leg.key),
    row: inPlace < 0 ? rows.findIndex(fits) : inPlace,
  };
}
