/** Panning and zooming by wheel and keyboard. */
import type { Stage } from "../stage";
import { clamp } from "../view/viewport";
import { pointIn } from "./pointer";

export const ZOOM_STEP = 1.6;
/** The share of the plot that an arrow key moves. */
const PAN_STEP = 0.15;
const PIXELS_PER_LINE = 30;

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function listenToNavigation(canvas: HTMLElement, stage: Stage, signal: AbortSignal): void {
  function wheel(event: WheelEvent) {
    event.preventDefault();
    const at = pointIn(canvas, event);
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
    const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    const both = event.ctrlKey || event.metaKey;
    // A pinch comes as many small turns with Ctrl held. Some browsers swap the axes while Shift is held.
    const turn = both ? clamp(dy * 5, -150, 150) : dy || dx;
    const factor = Math.exp(-clamp(turn, -600, 600) / 500);
    stage.jump((projection) => {
      if (both) return projection.zoomed(at, factor, factor);
      if (!event.shiftKey && Math.abs(dx) > Math.abs(dy)) return projection.panned(-dx, 0);
      if (event.shiftKey || at.x < projection.plot.left) return projection.zoomed(at, 1, factor);
      if (event.altKey || at.y < projection.plot.top) return projection.zoomed(at, factor, 1);
      return projection.zoomed(
        at,
        factor,
        projection.distanceFactor(factor, stage.scene?.axis.rows.length ?? 1),
      );
    });
  }

  function key(event: KeyboardEvent) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const arrow = event.shiftKey ? undefined : ARROWS[event.key];
    if (arrow) {
      const { width, height } = stage.projection.plot;
      stage.glide((projection) =>
        projection.panned(arrow[0] * width * PAN_STEP, arrow[1] * height * PAN_STEP),
      );
    } else if (event.key === "+" || event.key === "=") stage.zoom(ZOOM_STEP);
    else if (event.key === "-") stage.zoom(1 / ZOOM_STEP);
    else if (event.key === "0") stage.showAll();
    else return;
    event.preventDefault();
  }

  canvas.addEventListener("wheel", wheel, { signal, passive: false });
  canvas.addEventListener("keydown", key, { signal });
}
