import { VisuallyHidden } from "@mantine/core";
import { useVirtualizer } from "@tanstack/react-virtual";
import { type ClipboardEvent, type ReactNode, useEffect, useRef } from "react";
import { useTranslation } from "react-i18next";
import { useEditor } from "@/features/editing";
import { notifyFailure } from "@/ui/notify";
import { useRevise } from "../revise";
import { type Column, enter, fullTitle, pastedEntries, type Row } from "./columns";
import type { Selection } from "./selection";
import classes from "./Sheet.module.css";
import { SheetCell } from "./SheetCell";

const ROW_HEIGHT = 30;
const TICK_WIDTH = 32;
const BUTTON_WIDTH = 28;
/** On a wide screen, more would put a value too far from its name. */
const GROWTH = 220;

export interface TableProps<R> {
  label: string;
  rows: readonly R[];
  columns: readonly Column<R>[];
  /** The buttons at the end of a row, and the most that a row has. */
  actions?: { count: number; of: (row: R) => ReactNode };
  /** The key of the row that is shown elsewhere. */
  current?: string;
  onVisit?: (row: R) => void;
}

/** Draws only the rows in view. */
export function Table<R extends Row>(props: TableProps<R> & { selection: Selection<R> | undefined }) {
  const { label, rows, columns, current, onVisit, selection } = props;
  const { t } = useTranslation("network");
  const { canEdit } = useEditor();
  const revise = useRevise();
  const actions = canEdit ? props.actions : undefined;
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing of it is memoised
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
    useFlushSync: false,
    scrollPaddingEnd: 2 * ROW_HEIGHT,
  });
  const currentIndex = current === undefined ? -1 : rows.findIndex(({ key }) => key === current);
  useEffect(() => {
    if (currentIndex >= 0) virtual.scrollToIndex(currentIndex);
  }, [virtual, currentIndex]);
  const drawn = virtual.getVirtualItems();

  function paste(event: ClipboardEvent, down: number, across: number) {
    const text = event.clipboardData.getData("text/plain");
    if (!canEdit || !/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    const refusal = revise(t("commands.paste", { table: label }), (revision) =>
      enter(revision, pastedEntries(text, rows.slice(down), columns.slice(across))),
    );
    if (refusal) notifyFailure(new Error(refusal));
  }

  const actionsWidth = actions ? actions.count * BUTTON_WIDTH + 8 : 0;
  const least = columns.reduce((sum, { width }) => sum + width, actionsWidth + (selection ? TICK_WIDTH : 0));
  return (
    <div ref={scroller} className={classes.scroller} role="group" aria-label={label} tabIndex={0}>
      <table
        className={classes.table}
        style={{ minWidth: least, maxWidth: least + GROWTH * columns.filter(({ grows }) => grows).length }}
        aria-label={label}
      >
        <colgroup>
          {selection && <col width={TICK_WIDTH} />}
          {columns.map(({ width, grows }, index) => (
            <col key={index} width={grows ? undefined : width} />
          ))}
          {actions && <col width={actionsWidth} />}
        </colgroup>
        <Headings columns={columns} selection={selection} withActions={actions !== undefined} />
        <tbody>
          <tr aria-hidden style={{ height: drawn[0]?.start }} />
          {drawn.map(({ index: down }) => {
            const row = rows[down]!;
            return (
              <tr
                key={row.key}
                className={classes.row}
                data-marked={selection?.has(row) || row.key === current || undefined}
                data-current={row.key === current || undefined}
                onFocus={() => onVisit?.(row)}
                onClick={() => onVisit?.(row)}
              >
                {selection && (
                  <td>
                    <input
                      type="checkbox"
                      aria-label={t("sheet.select", { row: row.name })}
                      checked={selection.has(row)}
                      onChange={({ nativeEvent }) =>
                        selection.toggle(row, (nativeEvent as MouseEvent).shiftKey)
                      }
                    />
                  </td>
                )}
                {columns.map((column, across) => (
                  <td
                    key={across}
                    data-numeric={column.numeric}
                    onPaste={(event) => paste(event, down, across)}
                  >
                    <SheetCell
                      row={row}
                      column={column}
                      index={across}
                      readOnly={!canEdit}
                      onEnter={(text) =>
                        revise(t("commands.set", { column: fullTitle(column), row: row.name }), (revision) =>
                          enter(revision, [{ row, column, text }]),
                        )
                      }
                    />
                  </td>
                ))}
                {actions && (
                  <td>
                    <div className={classes.actions}>{actions.of(row)}</div>
                  </td>
                )}
              </tr>
            );
          })}
          <tr aria-hidden style={{ height: virtual.getTotalSize() - (drawn.at(-1)?.end ?? 0) }} />
        </tbody>
      </table>
    </div>
  );
}

interface HeadingsProps<R> {
  columns: readonly Column<R>[];
  selection: Selection<R> | undefined;
  withActions: boolean;
}

function Headings<R>({ columns, selection, withActions }: HeadingsProps<R>) {
  const { t } = useTranslation("network");
  const grouped = columns.filter(({ group }) => group);
  const depth = grouped.length > 0 ? 2 : 1;
  const heading = ({ title, group, hint, numeric }: Column<R>, index: number) => (
    <th key={index} scope="col" rowSpan={group ? 1 : depth} title={hint} data-numeric={numeric}>
      {title}
    </th>
  );
  return (
    <thead>
      <tr>
        {selection && (
          <th rowSpan={depth} style={{ padding: 0 }}>
            <input
              type="checkbox"
              aria-label={t("sheet.selectAll")}
              checked={selection.isAll}
              onChange={selection.toggleAll}
            />
          </th>
        )}
        {columns.map((column, index) => {
          const { group } = column;
          if (!group) return heading(column, index);
          if (columns[index - 1]?.group === group) return null;
          return (
            <th key={index} scope="colgroup" colSpan={grouped.filter((each) => each.group === group).length}>
              {group}
            </th>
          );
        })}
        {withActions && (
          <th rowSpan={depth}>
            <VisuallyHidden>{t("sheet.actions")}</VisuallyHidden>
          </th>
        )}
      </tr>
      {depth > 1 && <tr>{grouped.map(heading)}</tr>}
    </thead>
  );
}
