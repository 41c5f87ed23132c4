import { UnstyledButton } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./Row.module.css";

interface Props {
  onClick: () => void;
  current?: boolean;
  /** Controls of their own, before and after the part that is clicked. */
  before?: ReactNode;
  after?: ReactNode;
  children: ReactNode;
}

/** One clickable row of a list. */
export function Row({ onClick, current, before, after, children }: Props) {
  return (
    <div className={classes.row} data-current={current || undefined}>
      {before}
      <UnstyledButton className={classes.body} aria-current={current || undefined} onClick={onClick}>
        {children}
      </UnstyledButton>
      {after}
    </div>
  );
}
