import { useState } from "react";
import type { Row } from "./columns";

export interface Selection<R> {
  /** The ticked rows among those listed: nothing is done to a row that the search hides. */
  rows: readonly R[];
  isAll: boolean;
  has: (row: R) => boolean;
  /** `asRange` takes in all from the row that was ticked last. */
  toggle: (row: R, asRange: boolean) => void;
  toggleAll: () => void;
}

export function useSelection<R extends Row>(listed: readonly R[]): Selection<R> {
  const [{ keys, anchor }, set] = useState({ keys: new Set<string>(), anchor: "" });
  const rows = listed.filter(({ key }) => keys.has(key));
  const isAll = rows.length > 0 && rows.length === listed.length;
  return {
    rows,
    isAll,
    has: ({ key }) => keys.has(key),
    toggle(row, asRange) {
      const to = listed.indexOf(row);
      const from = asRange ? listed.findIndex(({ key }) => key === anchor) : -1;
      const range = from < 0 ? [row] : listed.slice(Math.min(from, to), Math.max(from, to) + 1);
      const next = new Set(keys);
      for (const { key } of range) next[keys.has(row.key) ? "delete" : "add"](key);
      set({ keys: next, anchor: row.key });
    },
    toggleAll: () => set({ keys: new Set(isAll ? [] : listed.map(({ key }) => key)), anchor: "" }),
  };
}
