import { readBlock } from "@/ui/clipboard";
import { plain } from "@/ui/search";
import type { Revision } from "../edits/revision";
import { Refused, t } from "../words";

export interface Row {
  key: string;
  /** Names the row's cells and buttons, and is searched. */
  name: string;
  /** What else finds the row. */
  keywords?: string;
}

export interface Option {
  value: string;
  label: string;
}

export interface Column<R> {
  title: string;
  /** A heading over neighbouring columns. */
  group?: string;
  /** What the column means. */
  hint?: string;
  /** In pixels; for a column that `grows`, its least. */
  width: number;
  grows?: boolean;
  numeric?: boolean;
  /** A choice, whose text is an option's value. */
  options?: readonly Option[];
  /** A tick box, whose text is `TICKED` or empty. */
  tick?: boolean;
  /** One value makes no sense on many rows. */
  individual?: boolean;
  text: (row: R) => string;
  placeholder?: (row: R) => string;
  /** False where the row has no such value. */
  applies?: (row: R) => boolean;
  /** Missing for a column that is only read. Throws `Refused`. */
  set?: (revision: Revision, row: R, text: string) => void;
}

export const TICKED = "1";

export const tickOf = (ticked: boolean | undefined) => (ticked ? TICKED : "");

export function fullTitle({ group, title }: Pick<Column<never>, "group" | "title">): string {
  return group ? `${group}: ${title}` : title;
}

export interface Entry<R> {
  row: R;
  column: Column<R>;
  text: string;
}

/** All or none. Cells that take no value are passed over, and a refusal names its cell if there are several. */
export function enter<R extends Row>(revision: Revision, entries: readonly Entry<R>[]) {
  for (const { row, column, text } of entries) {
    if (column.applies?.(row) === false) continue;
    try {
      column.set?.(revision, row, valueOf(column, text));
    } catch (error) {
      if (!(error instanceof Refused) || entries.length === 1) throw error;
      throw new Refused(
        t("sheet.refusedAt", { row: row.name, column: fullTitle(column), why: error.message }),
      );
    }
  }
}

/** Pasted text names a choice by its label. */
function valueOf<R>({ options, tick }: Column<R>, text: string): string {
  if (tick) return tickOf(!/^(|0|-|no|false|нет|ложь)$/i.test(text.trim()));
  if (!options) return text;
  const option =
    options.find(({ value }) => value === text) ?? options.find(({ label }) => plain(label) === plain(text));
  if (!option) throw new Refused(t("refused.choice", { text }));
  return option.value;
}

/** A block of cells from a spreadsheet, laid from the first of these rows and columns. */
export function pastedEntries<R>(
  text: string,
  rows: readonly R[],
  columns: readonly Column<R>[],
): Entry<R>[] {
  return readBlock(text).flatMap((line, down) =>
    line.map((text, across) => {
      const [row, column] = [rows[down], columns[across]];
      if (!row || !column) throw new Refused(t("refused.pasteOverflows"));
      return { row, column, text };
    }),
  );
}
