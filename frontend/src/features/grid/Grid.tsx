import { useWindowEvent } from "@mantine/hooks";
import { type CSSProperties, type MouseEvent, useEffect, useEffectEvent, useRef } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { writeBlock } from "./clipboard";
import { type At, cellAt, cellsIn, useCursor } from "./cursor";
import { useEditing } from "./editing";
import { type Context, nameOf } from "./facts";
import classes from "./Grid.module.css";
import { StationHeading, TrainHeading } from "./Headings";
import { useKeys } from "./keys";
import { StatusLine } from "./StatusLine";
import type { Table } from "./table";
import { cellId, TimeCell } from "./TimeCell";
import { reveal, SIZES, useWindow } from "./windowing";

const SIZE_VARIABLES = Object.fromEntries(
  Object.entries(SIZES).map(([name, size]) => [`--${name}`, `${size}px`]),
) as CSSProperties;

/** The column and the row under the mouse; a heading has only one of them. */
function pointedAt({ target }: MouseEvent): Partial<At> | undefined {
  const data = (target as Element).closest<HTMLElement>("[data-column], [data-row]")?.dataset;
  const read = (text?: string) => (text === undefined ? undefined : Number(text));
  return data && { column: read(data.column), row: read(data.row) };
}

export function Grid({ table, context, ripple }: { table: Table; context: Context; ripple: boolean }) {
  const { t } = useTranslation("grid");
  const view = useView();
  const { timetable } = context;
  const scroller = useRef<HTMLDivElement>(null);
  const cursor = useCursor(table);
  const editing = useEditing(table, ripple);
  const { at, range } = cursor;
  const { typing, problem } = editing;
  const focus = () => scroller.current?.focus({ preventScroll: true });
  const onKeyDown = useKeys(table, cursor, editing, focus);
  const open = typing?.at ?? at;
  const columns = useWindow(scroller, "column", table.legs.length, at.column, open.column);
  const rows = useWindow(scroller, "row", table.rows.length, at.row, open.row);

  const showCursor = useEffectEvent(() => {
    // A whole column or row is selected without scrolling to its far end.
    const { column, row } = cursor.corner;
    const isWhole = (from: number, to: number, count: number) => from === 0 && to === count - 1;
    reveal(
      scroller.current!,
      isWhole(range.left, range.right, table.legs.length) ? at.column : column,
      isWhole(range.top, range.bottom, table.rows.length) ? at.row : row,
    );
  });
  useEffect(() => showCursor(), [cursor.moved, table.way]);

  // With nothing editable in focus, the browser sends these to the page rather than to the table.
  const hasFocus = () => document.activeElement === scroller.current;
  useWindowEvent("copy", (event) => {
    if (!hasFocus()) return;
    event.preventDefault();
    event.clipboardData?.setData("text/plain", writeBlock(cellsIn(table, range)));
  });
  useWindowEvent("paste", (event) => {
    if (!hasFocus()) return;
    event.preventDefault();
    editing.paste(event.clipboardData?.getData("text/plain") ?? "", range);
  });

  const dragging = useRef(false);
  useWindowEvent("mouseup", () => (dragging.current = false));

  function onMouseDown(event: MouseEvent) {
    if (event.button !== 0 || event.target instanceof HTMLInputElement) return;
    const pointed = pointedAt(event);
    // On the scroll bar, an open field keeps the focus.
    if (pointed || typing) event.preventDefault();
    if (!pointed) return;
    if (!editing.take()) {
      cursor.moveTo(open);
      return scroller.current!.querySelector("input")?.focus();
    }
    focus();
    getSelection()?.removeAllRanges();
    const { column, row } = pointed;
    if (column !== undefined && (event.ctrlKey || event.metaKey))
      return view.toggle(table.legs[column]!.train.id);
    dragging.current = column !== undefined && row !== undefined;
    const from = event.shiftKey ? at : pointed;
    cursor.moveTo(
      { column: column === undefined ? 0 : from.column!, row: row === undefined ? 0 : from.row! },
      { column: column ?? Infinity, row: row ?? Infinity },
    );
  }

  function onMouseOver(event: MouseEvent) {
    const { column, row } = (dragging.current && pointedAt(event)) || {};
    if (column !== undefined && row !== undefined) cursor.moveTo(at, { column, row });
  }

  const selected = new Set(view.trains.map(({ id }) => id));
  const shown = columns
    .getVirtualItems()
    .map(({ index, start }) => ({ column: index, left: start, leg: table.legs[index]! }));
  return (
    <>
      <div
        ref={scroller}
        role="grid"
        tabIndex={0}
        className={classes.grid}
        style={SIZE_VARIABLES}
        aria-label={t("label")}
        aria-rowcount={table.rows.length + 1}
        aria-colcount={table.legs.length + 1}
        aria-multiselectable
        aria-readonly={!editing.canEdit}
        aria-activedescendant={cellId(at.column, at.row)}
        onKeyDown={onKeyDown}
        onMouseDown={onMouseDown}
        onMouseOver={onMouseOver}
        onDoubleClick={(event) => !typing && pointedAt(event)?.row === at.row && editing.start(at)}
      >
        <div
          role="rowgroup"
          className={classes.sheet}
          style={{ width: columns.getTotalSize(), height: rows.getTotalSize() }}
        >
          <div role="row" aria-rowindex={1} className={classes.trains}>
            <div role="columnheader" aria-colindex={1} className={classes.station}>
              {t("station")}
            </div>
            {shown.map((each) => (
              <TrainHeading
                key={each.leg.key}
                {...each}
                timetable={timetable}
                withArrow={table.way === "both"}
                isSelected={selected.has(each.leg.train.id)}
                isChanged={context.committed.has(each.leg.train.id)}
              />
            ))}
          </div>
          {rows.getVirtualItems().map(({ index, start }) => {
            const row = table.rows[index]!;
            const isIn = index >= range.top && index <= range.bottom;
            return (
              <div
                key={index}
                role="row"
                aria-rowindex={index + 2}
                className={classes.row}
                style={{ top: start }}
                data-field={row.field}
              >
                <StationHeading timetable={timetable} row={row} index={index} />
                {shown.map((each) => (
                  <TimeCell
                    key={each.leg.key}
                    {...each}
                    row={row}
                    index={index}
                    context={context}
                    upwards={table.way === "both" && each.leg.step === -1}
                    inRange={isIn && each.column >= range.left && each.column <= range.right}
                    isActive={index === at.row && each.column === at.column}
                    isFaulty={index === problem?.at.row && each.column === problem.at.column}
                    ofSelected={selected.has(each.leg.train.id)}
                  />
                ))}
                {typing?.at.row === index && (
                  <div
                    role="gridcell"
                    className={classes.field}
                    style={{ left: SIZES.station + open.column * SIZES.column }}
                  >
                    <input
                      autoFocus
                      autoComplete="off"
                      aria-label={nameOf(timetable, cellAt(table, open))}
                      aria-invalid={problem !== null}
                      value={typing.text}
                      onChange={(event) => editing.change(event.currentTarget.value)}
                      // Where the table takes the focus back, it has dealt with the text.
                      onBlur={(event) => event.relatedTarget !== scroller.current && editing.take()}
                    />
                  </div>
                )}
              </div>
            );
          })}
        </div>
      </div>
      <StatusLine
        context={context}
        cell={cellAt(table, at)}
        problem={problem?.message}
        canEdit={editing.canEdit}
      />
    </>
  );
}
