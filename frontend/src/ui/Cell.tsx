import { Tooltip } from "@mantine/core";
import { type KeyboardEvent, useEffect, useRef, useState } from "react";
import classes from "./Cell.module.css";

interface Props {
  value: string;
  label: string;
  readOnly: boolean;
  className?: string;
  placeholder?: string;
  /** Cells of one column share this, so that Enter and the arrows move between them. */
  column?: string;
  /** Returns why the text cannot be taken, or nothing once it is. */
  onEnter: (text: string) => string | void;
}

/** A value typed in place. Leaving the cell takes the text; text that is refused stays, with the reason. */
export function Cell({ value, label, readOnly, className, placeholder, column, onEnter }: Props) {
  const [typed, setTyped] = useState<string | null>(null);
  const [problem, setProblem] = useState<string | null>(null);

  // Enter moves the focus, and the blur comes before React has cleared `typed`.
  const isTaken = useRef(false);

  function take(): boolean {
    const refusal = typed === null || typed === value || isTaken.current ? null : onEnter(typed) || null;
    isTaken.current = !refusal;
    setProblem(refusal);
    if (!refusal) setTyped(null);
    return !refusal;
  }

  // Selecting another train on the canvas takes the cell away without a blur.
  const takeAtEnd = useRef(take);
  useEffect(() => {
    takeAtEnd.current = take;
  });
  useEffect(() => () => void takeAtEnd.current(), []);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>) {
    const input = event.currentTarget;
    if (event.key === "Escape") {
      // With nothing to put back, it hands the keyboard back to the shortcuts.
      if (typed === null) input.blur();
      setTyped(null);
      setProblem(null);
    } else if (["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) {
      event.preventDefault();
      if (!take() || !column) return;
      const cells = [
        ...input.closest("table")!.querySelectorAll<HTMLInputElement>(`[data-column="${column}"]`),
      ];
      cells[cells.indexOf(input) + (event.key === "ArrowUp" ? -1 : 1)]?.focus();
    }
  }

  return (
    <Tooltip opened={problem !== null} label={problem} color="red.9" position="bottom" withArrow role="alert">
      <input
        className={`${classes.cell} ${className ?? ""}`}
        aria-label={label}
        aria-invalid={problem !== null}
        data-column={column}
        data-settled={typed === null || undefined}
        placeholder={placeholder}
        readOnly={readOnly}
        value={typed ?? value}
        onChange={(event) => {
          isTaken.current = false;
          setTyped(event.currentTarget.value);
        }}
        // After a frame: the edit just entered above may be about to change this cell's text.
        onFocus={({ currentTarget }) => {
          currentTarget.select();
          requestAnimationFrame(
            () => currentTarget.matches(":focus[data-settled]") && currentTarget.select(),
          );
        }}
        onBlur={take}
        onKeyDown={onKeyDown}
      />
    </Tooltip>
  );
}
