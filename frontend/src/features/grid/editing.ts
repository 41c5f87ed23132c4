import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { command, useDraft, useEditor } from "@/features/editing";
import { useLock, useTrainEdits } from "@/features/trains";
import { put } from "@/timetable/changes";
import type { Train } from "@/timetable/model";
import { readBlock } from "@/ui/clipboard";
import { type Cell, locate } from "./cells";
import { isBlank, textOf } from "./clipboard";
import { type At, cellAt, cellsIn, type Range } from "./cursor";
import { cleared, entered, entriesOf, Refusal } from "./edits";
import { nameOf } from "./facts";
import type { Table } from "./table";

export interface Typing {
  at: At;
  text: string;
  /** Opened with F2 or a double click, so that ← and → move in the text. */
  amends: boolean;
}

export type Editing = ReturnType<typeof useEditing>;

/** Turns what is typed, pasted or deleted into one command, or into a problem that names its cell. */
export function useEditing(table: Table, ripple: boolean) {
  const { t } = useTranslation("grid");
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const run = useTrainEdits();
  const lockOf = useLock();
  const [typed, setTyped] = useState<(Omit<Typing, "at"> & { cell: Cell }) | null>(null);
  const [problem, setProblem] = useState<{ cell: Cell; message: string } | null>(null);
  const lastTyped = useRef<Cell>(undefined);
  const at = typed && locate(table, typed.cell);
  const typing: Typing | null = at && at.column >= 0 && at.row >= 0 ? { ...typed, at } : null;

  function refuse({ cell, message }: Refusal, frame: "refused" | "notPasted" = "refused") {
    setProblem({ cell, message: t(frame, { cell: nameOf(timetable, cell), reason: message }) });
    return false;
  }

  function attempt(action: "type" | "paste" | "clear", cells: readonly Cell[], edit: () => Train[]): boolean {
    try {
      const trains = edit();
      for (const train of trains) {
        const lock = lockOf(train);
        if (lock)
          throw new Refusal(
            cells.find(({ leg }) => leg.train.id === train.id)!,
            lock,
          );
      }
      setProblem(null);
      if (trains.length === 0) return true;
      const label =
        trains.length > 1 && action !== "type"
          ? t(`commands.${action}Many`, { count: trains.length })
          : t(`commands.${action}`, { number: trains[0]!.number, cell: nameOf(timetable, cells[0]!) });
      return run(command(label, ...trains.map((train) => put(timetable, "trains", train.id, train))));
    } catch (error) {
      if (error instanceof Refusal) return refuse(error, action === "paste" ? "notPasted" : "refused");
      throw error;
    }
  }

  const clear = (cells: Cell[]) => attempt("clear", cells, () => cleared(timetable, cells));

  return {
    canEdit,
    typing,
    problem: problem && { at: locate(table, problem.cell), message: problem.message },
    /** Opens a cell with its own time, or with the first character of a new one. */
    start(where: At, text?: string) {
      if (!canEdit) return;
      const cell = cellAt(table, where);
      const lock = lockOf(cell.leg.train);
      if (lock) return void refuse(new Refusal(cell, lock));
      setProblem(null);
      setTyped({ cell, text: text ?? textOf(cell), amends: text === undefined });
    },
    change: (text: string) => setTyped(typed && { ...typed, text }),
    cancel() {
      setTyped(null);
      setProblem(null);
    },
    /** False if the text is refused, and so stays. */
    take(): boolean {
      if (!typing) {
        setProblem(null);
        return true;
      }
      const cell = cellAt(table, typing.at);
      const last = lastTyped.current;
      const followsArrival =
        last?.leg.key === cell.leg.key &&
        last.row.position === cell.row.position &&
        last.row.field === "arrival";
      const entry = { ...cell, text: typing.text, followsArrival };
      const isTaken = isBlank(entry.text)
        ? clear([cell])
        : attempt("type", [cell], () => entered(timetable, [entry], ripple));
      if (isTaken) {
        lastTyped.current = cell;
        setTyped(null);
      }
      return isTaken;
    },
    clear: (range: Range) => canEdit && clear(cellsIn(table, range).flat()),
    paste(text: string, { left, top }: Range) {
      if (!canEdit) return;
      const [legs, rows] = [table.legs.slice(left), table.rows.slice(top)];
      const heads = legs.map((leg) => ({ leg, row: rows[0]! }));
      attempt("paste", heads, () => entered(timetable, entriesOf(readBlock(text), legs, rows), ripple));
    },
  };
}
