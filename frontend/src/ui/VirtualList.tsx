import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useEffect, useRef } from "react";

interface Props<T> {
  items: readonly T[];
  label: string;
  /** A guess; rows are measured once drawn. */
  rowHeight: number;
  /** The index of a row to bring into view. */
  reveal?: number;
  children: (item: T) => ReactNode;
}

/** Draws only the rows in view, and fills its parent. */
export function VirtualList<T>({ items, label, rowHeight, reveal = -1, children }: Props<T>) {
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing of it is memoised
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
    useFlushSync: false,
  });
  useEffect(() => {
    if (reveal >= 0) rows.scrollToIndex(reveal);
  }, [rows, reveal]);
  return (
    <div ref={scroller} tabIndex={0} style={{ height: "100%", overflowY: "auto" }}>
      <div role="list" aria-label={label} style={{ height: rows.getTotalSize(), position: "relative" }}>
        {rows.getVirtualItems().map((row) => (
          <div
            key={row.key}
            role="listitem"
            data-index={row.index}
            ref={rows.measureElement}
            style={{ position: "absolute", top: row.start, width: "100%" }}
          >
            {children(items[row.index]!)}
          </div>
        ))}
      </div>
    </div>
  );
}
