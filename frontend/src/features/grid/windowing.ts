import { defaultRangeExtractor, type Range, useVirtualizer } from "@tanstack/react-virtual";
import { type RefObject, useCallback } from "react";

export const SIZES = { station: 168, column: 80, heading: 38, row: 22 };

/** The columns or the rows to draw: those in view, and those of the cursor and the open field, which have the focus. */
export function useWindow(
  scroller: RefObject<HTMLElement | null>,
  axis: "column" | "row",
  count: number,
  active: number,
  typed: number,
) {
  const heading = axis === "column" ? SIZES.station : SIZES.heading;
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing of it is memoised
  return useVirtualizer({
    horizontal: axis === "column",
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => SIZES[axis],
    paddingStart: heading,
    overscan: axis === "column" ? 2 : 5,
    useFlushSync: false,
    rangeExtractor: useCallback(
      (range: Range) => [...new Set([...defaultRangeExtractor(range), active, typed])].sort((a, b) => a - b),
      [active, typed],
    ),
  });
}

/** Scrolls no further than it takes to bring a cell out from under the headings; to the middle if it is far. */
export function reveal(scroller: HTMLElement, column: number, row: number) {
  const offset = (now: number, start: number, size: number, room: number) => {
    const nearest = Math.min(start, Math.max(now, start + size - room));
    return Math.abs(nearest - now) > room / 2 ? start - (room - size) / 2 : nearest;
  };
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = scroller;
  scroller.scrollTo(
    offset(scrollLeft, column * SIZES.column, SIZES.column, clientWidth - SIZES.station),
    offset(scrollTop, row * SIZES.row, SIZES.row, clientHeight - SIZES.heading),
  );
}
