import type { CSSProperties } from "react";
import { worstOf } from "@/timetable/conflictTimes";
import type { Conflict } from "@/timetable/model";
import { SeverityIcon } from "@/ui/SeverityIcon";
import type { Stay } from "./stays";
import classes from "./Tracks.module.css";

export const barId = (stay: Stay) => `stay-${encodeURIComponent(stay.key)}`;

interface Props {
  stay: Stay;
  /** Pixels from the left edge. */
  x: (time: number) => number;
  top: number;
  colour: string;
  conflicts: readonly Conflict[];
  /** The stay and its conflicts. */
  words: string;
  withName: boolean;
  isSelected: boolean;
  isCurrent: boolean;
  isChanged: boolean;
  isProposed: boolean;
}

export function Bar({ stay, x, top, colour, conflicts, words, ...look }: Props) {
  const severity = worstOf(conflicts);
  const left = x(stay.start);
  return (
    <div
      role="option"
      id={barId(stay)}
      className={classes.stay}
      style={{ left, top, width: x(stay.end) - left, "--colour": colour } as CSSProperties}
      aria-label={words}
      aria-selected={look.isSelected}
      title={words}
      data-stay={stay.key}
      data-current={look.isCurrent || undefined}
      data-problem={severity}
      data-proposed={look.isProposed || undefined}
    >
      <span
        className={classes.name}
        style={{ left: Math.max(0, -left) }}
        data-changed={look.isChanged || undefined}
      >
        {severity && <SeverityIcon severity={severity} size={12} />}
        {look.withName && stay.name}
      </span>
      <Shape passes={stay.passes} turnsRound={stay.turnsRound} interval={x(stay.free) - x(stay.end)} />
    </div>
  );
}

/** Fills its parent's width. `interval` is in pixels. */
export function Shape({ passes = false, turnsRound = false, interval = 0 }) {
  return (
    <>
      <i className={classes.interval} style={{ width: interval }} />
      <i className={classes.shape} data-kind={passes ? "pass" : turnsRound ? "turnround" : "stop"} />
    </>
  );
}
