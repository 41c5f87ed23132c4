/** Turns pointer events into hovers, clicks, drags and pinches. */
import type { Stage } from "../stage";
import { contains, type Point } from "../view/viewport";
import { click, doubleClick } from "./clicks";
import { closureDrag, closureGrip, drawingDrag } from "./closureDrags";
import { type Drag, type Keys, lassoDrag, panDrag, shiftDrag, timeDrag, trackDrag } from "./drags";
import { canPickUp, handleAt, isOnTrack, trainAt } from "./hit";

/** A press that moves less than this many pixels is a click. */
const CLICK_SLACK = 4;
const MIDDLE_BUTTON = 1;

export function pointIn(canvas: HTMLElement, event: MouseEvent): Point {
  const box = canvas.getBoundingClientRect();
  return { x: event.clientX - box.left, y: event.clientY - box.top };
}

export function listenToPointer(canvas: HTMLElement, stage: Stage, signal: AbortSignal): void {
  const pressed = new Map<number, Point>();
  let press: { at: Point; button: number } | null = null;
  let drag: Drag | null = null;

  function abandon() {
    drag?.cancel?.();
    press = drag = null;
    stage.hold(null);
  }

  function down(event: PointerEvent) {
    if (event.button > MIDDLE_BUTTON) return;
    if (event.button === MIDDLE_BUTTON) event.preventDefault();
    const at = pointIn(canvas, event);
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, at);
    if (pressed.size > 1) abandon();
    else press = { at, button: event.button };
  }

  function move(event: PointerEvent) {
    const at = pointIn(canvas, event);
    const before = pressed.get(event.pointerId);
    if (before) pressed.set(event.pointerId, at);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (before && other) return pinch(stage, other, before, at);
    if (press && !drag && Math.hypot(at.x - press.at.x, at.y - press.at.y) >= CLICK_SLACK) {
      const chosen = press.button === MIDDLE_BUTTON ? undefined : dragFrom(stage, press.at, at, event);
      drag = chosen ?? panDrag(stage, press.at);
      stage.hold(drag.cursor);
    }
    drag?.move(at, event);
    stage.point(at);
  }

  function up(event: PointerEvent) {
    if (drag) drag.finish?.();
    else if (press?.button === 0) click(stage, press.at, event);
    press = drag = null;
  }

  function release(event: PointerEvent) {
    pressed.delete(event.pointerId);
    abandon();
  }

  /** No key does its usual work in mid-drag: Esc would close the dialog, and Ctrl+Z change the train in hand. */
  function key(event: KeyboardEvent) {
    const [at] = pressed.values();
    if (!drag || !at) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.key === "Escape") abandon();
    else drag.move(at, event);
  }

  canvas.addEventListener("pointerdown", down, { signal });
  canvas.addEventListener("pointermove", move, { signal });
  canvas.addEventListener("pointerup", up, { signal });
  canvas.addEventListener("pointerup", release, { signal });
  canvas.addEventListener("pointercancel", release, { signal });
  canvas.addEventListener("lostpointercapture", release, { signal });
  canvas.addEventListener("pointerleave", () => stage.point(null), { signal });
  canvas.addEventListener("dblclick", (event) => doubleClick(stage, pointIn(canvas, event)), { signal });
  window.addEventListener("keydown", key, { signal, capture: true });
  window.addEventListener("keyup", key, { signal, capture: true });
}

/** Undefined where there is nothing to drag but the sheet. */
function dragFrom(stage: Stage, at: Point, to: Point, keys: Keys): Drag | undefined {
  const { frame } = stage;
  if (!frame || !contains(frame.projection.plot, at.x, at.y)) return undefined;
  if (stage.editing && stage.tools.getState().closing) return drawingDrag(stage, at);
  const handle = handleAt(frame, at);
  const adding = keys.ctrlKey || keys.metaKey;
  if (
    stage.props.onSelectTrains &&
    (stage.tools.getState().framing || (!handle && (adding || keys.shiftKey)))
  )
    return lassoDrag(stage, at, adding);
  const train = trainAt(frame, at);
  const hit = handle ?? train;
  const grip = !handle && closureGrip(stage, frame, at, train);
  if (grip) return closureDrag(stage, grip, at);
  if (!hit || !stage.canChange(hit.trace.journey)) return undefined;
  const upright = Math.abs(to.y - at.y) > Math.abs(to.x - at.x);
  if (upright && isOnTrack(frame, hit, at)) return trackDrag(stage, hit, at);
  if (handle) return timeDrag(stage, handle, at);
  return train && canPickUp(frame, train) ? shiftDrag(stage, train, at) : undefined;
}

/** One finger has moved while the other stayed. */
function pinch(stage: Stage, still: Point, before: Point, after: Point): void {
  const spread = ({ x, y }: Point) => Math.max(20, Math.hypot(x - still.x, y - still.y));
  const factor = spread(after) / spread(before);
  stage.jump((projection) => projection.zoomed(still, factor, factor));
}
