import { Cell } from "@/ui/Cell";
import { notifyFailure } from "@/ui/notify";
import { type Column, fullTitle, type Row, tickOf } from "./columns";
import classes from "./Sheet.module.css";

interface Props<R> {
  row: R;
  column: Column<R>;
  /** Of the column. */
  index: number;
  readOnly: boolean;
  onEnter: (text: string) => string | undefined;
}

export function SheetCell<R extends Row>({ row, column, index, readOnly, onEnter }: Props<R>) {
  if (column.applies?.(row) === false) return null;
  const text = column.text(row);
  const label = `${fullTitle(column)}, ${row.name}`;

  function choose(value: string) {
    const refusal = onEnter(value);
    if (refusal) notifyFailure(new Error(refusal));
  }

  if (column.tick)
    return (
      <input
        type="checkbox"
        aria-label={label}
        checked={text !== ""}
        disabled={readOnly}
        onChange={(event) => choose(tickOf(event.currentTarget.checked))}
      />
    );
  if (!column.set || (column.options && readOnly)) {
    const shown = column.options?.find(({ value }) => value === text)?.label ?? text;
    return (
      <span className={classes.fixed} title={shown}>
        {shown}
      </span>
    );
  }
  if (column.options)
    return (
      <select
        className={classes.choice}
        aria-label={label}
        value={text}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {column.options.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    );
  return (
    <Cell
      value={text}
      label={label}
      readOnly={readOnly}
      placeholder={column.placeholder?.(row)}
      column={String(index)}
      onEnter={onEnter}
    />
  );
}
