import { useDebouncedCallback } from "@mantine/hooks";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useRecall } from "@/features/trains";
import { useView } from "@/features/view";
import type { Line } from "@/timetable/model";
import { useAddress } from "@/ui/address";
import { type Cell, locate, timeIn } from "./cells";
import { legsOf } from "./legs";
import { type Table, wayOf } from "./table";

export interface At {
  column: number;
  row: number;
}

/** Both ends are included. */
export interface Range {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export function cellAt({ legs, rows }: Table, { column, row }: At): Cell {
  return { leg: legs[column]!, row: rows[row]! };
}

export function cellsIn({ legs, rows }: Table, { left, right, top, bottom }: Range): Cell[][] {
  return rows.slice(top, bottom + 1).map((row) => legs.slice(left, right + 1).map((leg) => ({ leg, row })));
}

/** The cell in which a column's train sets off. */
function startOf(table: Table, column: number): Cell {
  const leg = table.legs[column]!;
  const rows = table.rows.filter(({ position }) => position === leg.first.position);
  return { leg, row: rows.findLast((row) => timeIn({ leg, row }) !== undefined)! };
}

export interface Cursor {
  /** The cell that is typed in. */
  at: At;
  /** The range's other corner, which Shift moves. */
  corner: At;
  range: Range;
  /** A new object each time that a cell is to be brought into view. */
  moved: object | null;
  /** Stops at the table's edges. */
  moveTo: (at: At, corner?: At) => void;
}

/** The cell in hand, kept in step with the selected train. The table must have a column. */
export function useCursor(table: Table): Cursor {
  const view = useView();
  const { legs, rows } = table;
  const selected = view.train?.id;
  const selectedColumn = legs.findIndex((leg) => leg.train.id === selected);
  const [state, setState] = useState<{ cell: Cell; corner: Cell; at: At } | null>(null);

  const clamp = ({ column, row }: At) => ({
    column: Math.max(0, Math.min(column, legs.length - 1)),
    row: Math.max(0, Math.min(row, rows.length - 1)),
  });
  const found = locate(table, state?.cell ?? startOf(table, Math.max(0, selectedColumn)));
  const at = clamp({ ...found, column: found.column < 0 ? state!.at.column : found.column });
  const far = state && locate(table, state.corner);
  const corner = far && Math.min(far.column, far.row, found.column) >= 0 ? far : at;

  // The panels redraw for each train that is selected, so a held arrow key selects only the last.
  const announced = useRef<string>(undefined);
  const announce = useDebouncedCallback((train: string) => {
    if (train === selected) return;
    announced.current = train;
    view.set({ train });
  }, 120);

  function goToSelected() {
    announce.cancel();
    const cell = startOf(table, selectedColumn);
    setState({ cell, corner: cell, at: locate(table, cell) });
  }
  useRecall(() => selectedColumn >= 0 && goToSelected());

  const follow = useEffectEvent(() => {
    const isOwn = announced.current === selected;
    announced.current = undefined;
    if (isOwn || selectedColumn < 0 || state?.cell.leg.train.id === selected) return;
    goToSelected();
  });
  const isShown = selectedColumn >= 0;
  useEffect(() => follow(), [selected, isShown]);

  return {
    at,
    corner,
    range: {
      left: Math.min(at.column, corner.column),
      right: Math.max(at.column, corner.column),
      top: Math.min(at.row, corner.row),
      bottom: Math.max(at.row, corner.row),
    },
    moved: state,
    moveTo(to, toCorner = to) {
      const cell = cellAt(table, clamp(to));
      setState({ cell, corner: cellAt(table, clamp(toCorner)), at: clamp(to) });
      announce(cell.leg.train.id);
    },
  };
}

/** Turns to the other direction when a train of that one is selected. */
export function useWayOfSelection(line: Line, { way }: Table) {
  const { train } = useView();
  const [, go] = useAddress();
  function turn() {
    const ways = train ? legsOf(line, train).map(wayOf) : [];
    if (way !== "both" && ways[0] && !ways.includes(way)) go({ way: ways[0] });
  }
  const onSelect = useEffectEvent(turn);
  useEffect(() => onSelect(), [train?.id]);
  useRecall(turn);
}
