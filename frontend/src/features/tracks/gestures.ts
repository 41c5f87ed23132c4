/** The chart's mouse: dragging a bar between rows, dragging the background, and the wheel. */
import {
  type PointerEvent,
  type RefObject,
  type SetStateAction,
  useEffect,
  useEffectEvent,
  useRef,
} from "react";
import type { OnPick } from "./current";
import type { Moving } from "./moving";
import { lengthOf, panned, type Span, zoomed } from "./period";
import type { Stay } from "./stays";

const SLOP = 4;

interface Chart {
  scroller: RefObject<HTMLElement | null>;
  /** As wide as the span. */
  axis: RefObject<HTMLElement | null>;
  span: Span;
  setSpan: (span: SetStateAction<Span>) => void;
  stays: readonly Stay[];
  moving: Moving;
  onPick: OnPick;
}

/** Gives the handlers for the element that holds the rows. */
export function useGestures({ scroller, axis, span, setSpan, stays, moving, onPick }: Chart) {
  const press = useRef<{ x: number; y: number; top: number; span: Span; stay?: Stay; isDrag?: boolean }>(
    null,
  );

  const onWheel = useEffectEvent((event: WheelEvent) => {
    const { left, width } = axis.current!.getBoundingClientRect();
    // Over the tracks' names it scrolls them.
    if (event.clientX < left) return;
    event.preventDefault();
    const [x, y] = [event.deltaX, event.deltaY].map((delta) => delta * (event.deltaMode ? 33 : 1)) as [
      number,
      number,
    ];
    const pans = event.shiftKey || Math.abs(x) > Math.abs(y);
    setSpan((now) =>
      pans
        ? panned(now, ((x || y) / width) * lengthOf(now))
        : zoomed(now, Math.exp(-y / 400), (event.clientX - left) / width),
    );
  });
  // React listens to the wheel passively, and so cannot keep the page from scrolling.
  useEffect(() => {
    const done = new AbortController();
    scroller.current!.addEventListener("wheel", (event) => onWheel(event), {
      passive: false,
      signal: done.signal,
    });
    return () => done.abort();
  }, [scroller]);

  return {
    onPointerDown(event: PointerEvent<HTMLElement>) {
      if (event.button !== 0) return;
      const key = (event.target as Element).closest<HTMLElement>("[data-stay]")?.dataset.stay;
      const stay = stays.find((each) => each.key === key);
      moving.cancel();
      if (stay) onPick(stay, event.ctrlKey || event.metaKey);
      press.current = { x: event.clientX, y: event.clientY, top: scroller.current!.scrollTop, span, stay };
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove({ clientX, clientY, currentTarget }: PointerEvent<HTMLElement>) {
      const from = press.current;
      if (!from || (!from.isDrag && Math.hypot(clientX - from.x, clientY - from.y) < SLOP)) return;
      if (from.stay && moving.canMove) {
        // Esc has ended the drag, or the train is locked.
        if (from.isDrag && !moving.stay) return;
        const below = [...currentTarget.children].filter(
          (row) => row.getBoundingClientRect().bottom < clientY,
        );
        moving.carry(from.stay, below.length);
      } else {
        setSpan(panned(from.span, ((from.x - clientX) / axis.current!.clientWidth) * lengthOf(from.span)));
        scroller.current!.scrollTo({ top: from.top + from.y - clientY });
      }
      from.isDrag = true;
    },
    onPointerUp() {
      if (press.current?.isDrag) moving.drop();
      press.current = null;
    },
    onPointerCancel() {
      moving.cancel();
      press.current = null;
    },
  };
}
