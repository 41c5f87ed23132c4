import { memo } from "react";
import { worstOf } from "@/timetable/conflictTimes";
import { DAY, dayMark, formatClock } from "@/timetable/times";
import { SeverityIcon } from "@/ui/SeverityIcon";
import { type Cell, isBypassed } from "./cells";
import { type Context, type Facts, factsOf, notesOn } from "./facts";
import classes from "./Grid.module.css";

export const cellId = (column: number, row: number) => `timetable-cell-${column}-${row}`;

interface Props extends Cell {
  context: Context;
  column: number;
  index: number;
  left: number;
  upwards: boolean;
  inRange: boolean;
  isActive: boolean;
  isFaulty: boolean;
  ofSelected: boolean;
}

export const TimeCell = memo(function TimeCell({ leg, row, context, column, index, ...look }: Props) {
  const facts = factsOf(context, { leg, row });
  const words = facts ? [...notesOn(facts), ...facts.conflicts.map(({ message }) => message)] : [];
  const severity = facts && worstOf(facts.conflicts);
  return (
    <div
      role="gridcell"
      id={cellId(column, index)}
      className={classes.cell}
      style={{ left: look.left }}
      aria-colindex={column + 2}
      aria-selected={look.inRange}
      aria-invalid={look.isFaulty || undefined}
      title={words.join("\n") || undefined}
      data-column={column}
      data-row={index}
      data-active={look.isActive || undefined}
      data-selected-train={look.ofSelected || undefined}
      data-problem={severity}
    >
      {severity && <SeverityIcon severity={severity} size={11} />}
      {facts?.passes && row.field === "arrival" ? (
        <span className={classes.through}>{look.upwards ? "↑" : "↓"}</span>
      ) : (
        facts && <Time {...facts} />
      )}
      {isBypassed({ leg, row }) && <span className={classes.through}>|</span>}
    </div>
  );
});

/** A time with its marks. */
export function Time(facts: Partial<Facts> & Pick<Facts, "time">) {
  const { day = 0 } = facts;
  const clock = formatClock(facts.time);
  return (
    <span
      className={classes.time}
      data-passes={facts.passes || undefined}
      data-estimated={facts.estimated || undefined}
      data-changed={facts.change ? true : undefined}
      data-marks={`${facts.technical ? "*" : ""}${facts.number ? "#" : ""}${dayMark(day * DAY) ?? ""}`}
    >
      {clock.slice(0, 5)}
      {clock.length > 5 && <small>{clock.slice(5)}</small>}
    </span>
  );
}
