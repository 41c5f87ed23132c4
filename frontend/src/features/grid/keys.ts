/** The table's keys, as a spreadsheet has them. */
import { type KeyboardEvent, useRef } from "react";
import { useTranslation } from "react-i18next";
import { useShortcuts } from "@/ui/shortcuts";
import { progressOf } from "./cells";
import { type At, cellAt, type Cursor } from "./cursor";
import type { Editing } from "./editing";
import type { Table } from "./table";

const PAGE = 15;
const ARROWS: Record<string, [columns: number, rows: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  PageUp: [0, -PAGE],
  PageDown: [0, PAGE],
};

/** Where a key leads; it may be beyond the edge. With Ctrl it goes all the way. */
function target({ column, row }: At, key: string, far: boolean): At | undefined {
  if (key === "Home") return { column: 0, row: far ? 0 : row };
  if (key === "End") return { column: Infinity, row: far ? Infinity : row };
  const by = ARROWS[key]?.map((step) => (step && far ? step * Infinity : step));
  return by && { column: column + by[0]!, row: row + by[1]! };
}

/** The train's next time, which is above when an up train is shown among down trains. */
function along(table: Table, at: At, sign: 1 | -1): At {
  const { leg } = cellAt(table, at);
  const progress = (row: number) => progressOf({ leg, row: table.rows[row]! });
  const order = [...table.rows.keys()].sort((a, b) => progress(a) - progress(b));
  return { ...at, row: order[order.indexOf(at.row) + sign] ?? at.row };
}

/** Gives the handler. `refocus` takes the focus back from a cell's field. */
export function useKeys(table: Table, cursor: Cursor, editing: Editing, refocus: () => void) {
  const { t } = useTranslation("grid");
  useShortcuts(t("title"), [
    { keys: ["Enter", "Tab"], label: t("keys.next") },
    { keys: ["shift+ArrowDown", "mod+A"], label: t("keys.range") },
    { keys: ["mod+ArrowRight", "Home", "End"], label: t("keys.edge") },
    { keys: ["mod+C"], label: t("keys.copy") },
    ...(editing.canEdit
      ? [
          { keys: ["mod+V"], label: t("keys.paste") },
          { keys: ["F2"], label: t("keys.amend") },
          { keys: ["Delete"], label: t("keys.trim") },
        ]
      : []),
    { keys: ["Escape"], label: t("keys.escape") },
  ]);
  // Tab moves among the cells, so Esc and then Tab is the way out.
  const released = useRef(false);

  /** Says whether the key was the table's. */
  function handle({ key, shiftKey, altKey, ctrlKey, metaKey, code }: KeyboardEvent): boolean {
    const { typing } = editing;
    const { corner, range } = cursor;
    const at = typing?.at ?? cursor.at;
    const mod = ctrlKey || metaKey;
    const mayLeave = released.current;
    if (key !== "Shift") released.current = key === "Escape";
    if (altKey) return false;

    function go(to: At, toCorner?: At) {
      if (!editing.take()) return;
      refocus();
      cursor.moveTo(to, toCorner);
    }

    const moved = target(shiftKey ? corner : at, key, mod);
    const sign = shiftKey ? -1 : 1;
    if (key === "Escape") {
      const hasWork = typing || editing.problem || range.left < range.right || range.top < range.bottom;
      if (!hasWork) return false;
      editing.cancel();
      refocus();
      cursor.moveTo(at);
    } else if (key === "Enter") go(along(table, at, sign));
    else if (key === "Tab") {
      if (!typing && (mayLeave || !table.legs[at.column + sign])) return false;
      go({ ...at, column: at.column + sign });
    } else if (typing) {
      const inText = shiftKey || !(key in ARROWS) || (typing.amends && moved?.row === at.row);
      if (inText) return false;
      go(moved!);
    } else if (moved) go(shiftKey ? at : moved, moved);
    else if (mod) {
      if (code !== "KeyA") return false;
      cursor.moveTo({ column: 0, row: 0 }, { column: Infinity, row: Infinity });
    } else if (key === "F2") editing.start(at);
    else if (key === "Delete") editing.clear(range);
    else if (key === "Backspace") editing.start(at, "");
    else if (key.length === 1 && key !== "?") editing.start(at, key.trim());
    else return false;
    return true;
  }

  // A key whose default is prevented reaches none of the screen's own shortcuts.
  return (event: KeyboardEvent) => handle(event) && event.preventDefault();
}
