/** Turns pointer events into hovers, clicks, drags and pinches. */
import type { Stage } from "../stage";
import type { Cluster } from "../view/clusters";
import { frameCluster } from "../view/framing";
import { contains, type Point } from "../view/viewport";
import { canPickUp, panDrag, shiftDrag, type Drag } from "./drags";
import { hitAt, trainAt } from "./hit";
import { MOST_LISTED } from "./tips";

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
      drag = press.button === MIDDLE_BUTTON ? panDrag(stage, press.at) : dragFrom(stage, press.at);
      stage.hold(drag.cursor);
    }
    drag?.move(at);
    stage.point(at);
  }

  function up() {
    if (drag) drag.finish?.();
    else if (press?.button === 0) click(stage, press.at);
    press = drag = null;
  }

  function release(event: PointerEvent) {
    pressed.delete(event.pointerId);
    abandon();
  }

  function escape(event: KeyboardEvent) {
    if (event.key !== "Escape" || !drag) return;
    // The same key would otherwise close the dialog that the graph is in.
    event.stopImmediatePropagation();
    abandon();
  }

  canvas.addEventListener("pointerdown", down, { signal });
  canvas.addEventListener("pointermove", move, { signal });
  canvas.addEventListener("pointerup", up, { signal });
  canvas.addEventListener("pointerup", release, { signal });
  canvas.addEventListener("pointercancel", release, { signal });
  canvas.addEventListener("lostpointercapture", release, { signal });
  canvas.addEventListener("pointerleave", () => stage.point(null), { signal });
  window.addEventListener("keydown", escape, { signal, capture: true });
}

function dragFrom(stage: Stage, at: Point): Drag {
  const { frame } = stage;
  if (frame && stage.actions.shiftTrain && contains(frame.projection.plot, at.x, at.y)) {
    const hit = trainAt(frame, at);
    if (hit && canPickUp(frame, hit)) return shiftDrag(stage, hit, at);
  }
  return panDrag(stage, at);
}

/** One finger has moved while the other stayed. */
function pinch(stage: Stage, still: Point, before: Point, after: Point): void {
  const spread = ({ x, y }: Point) => Math.max(20, Math.hypot(x - still.x, y - still.y));
  const factor = spread(after) / spread(before);
  stage.jump((projection) => projection.zoomed(still, factor, factor));
}

function click(stage: Stage, at: Point): void {
  const { frame } = stage;
  if (!frame || !contains(frame.projection.plot, at.x, at.y)) return;
  const hit = hitAt(frame, at);
  if (hit?.kind === "mark") clickCluster(stage, hit.cluster);
  else if (hit?.kind !== "train") stage.actions.selectTrain(null);
  else if (!hit.trace.journey.overlay) stage.actions.selectTrain(hit.trace.journey.train.id);
}

/** Zooms in on a big cluster; otherwise each click selects the next conflict at that place. */
function clickCluster(stage: Stage, cluster: Cluster): void {
  const { scene, projection, clusters } = stage.frame!;
  const closer = cluster.marks.length > MOST_LISTED && frameCluster(scene, projection.view, cluster.marks[0]);
  if (closer) return stage.glide(() => closer);
  const together = clusters.filter(({ x, y }) => Math.hypot(x - cluster.x, y - cluster.y) < 12);
  const ids = (cluster.active ? together : [cluster]).flatMap(({ marks }) =>
    marks.map((mark) => mark.conflict.id),
  );
  const next = ids.sort()[(ids.indexOf(scene.activeConflict ?? "") + 1) % ids.length]!;
  stage.actions.selectConflict?.(next);
}
