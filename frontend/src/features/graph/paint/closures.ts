import { closureRect, type Frame } from "../view/frame";
import type { Space } from "../view/space";
import { closureText } from "../words";
import type { Pen } from "./pen";
import { COLOURS, FONTS } from "./theme";

const PITCH = 7;

/** Cross-hatched when nothing can pass, hatched one way for one track, dashed for a speed restriction. */
export function paintClosures(pen: Pen, { scene, projection }: Frame): void {
  const { context } = pen;
  for (const closure of scene.closures) {
    const rect = closureRect(closure, projection);
    const left = Math.max(rect.left, projection.plot.left - PITCH);
    const top = Math.max(rect.top, projection.plot.top - PITCH);
    const width = Math.min(rect.left + rect.width, projection.right + PITCH) - left;
    const height = Math.min(rect.top + rect.height, projection.bottom + PITCH) - top;
    if (width <= 0 || height <= 0) continue;
    pen.within({ left, top, width, height }, () => {
      // A thin one has no room for hatching, and needs a stronger tint to be seen.
      context.globalAlpha = rect.height < 12 ? 0.3 : 0.08;
      pen.fill(left, top, width, height, COLOURS.possession);
      context.strokeStyle = COLOURS.possession;
      context.lineWidth = 1;
      if (closure.kind === "slow") context.setLineDash([2, 3]);
      context.globalAlpha = 0.7;
      context.strokeRect(left + 0.5, top + 0.5, width - 1, height - 1);
      context.globalAlpha = 0.35;
      context.beginPath();
      // Counted from the possession's own edge, so that the hatching moves with it.
      const first = rect.left + Math.floor((left - height - rect.left) / PITCH) * PITCH;
      for (let x = first; x < left + width; x += PITCH) {
        context.moveTo(x, top + height);
        context.lineTo(x + height, top);
        if (closure.kind !== "closed") continue;
        context.moveTo(x, top);
        context.lineTo(x + height, top + height);
      }
      context.stroke();
    });
    if (closure.possession.id === scene.selectedPossession) {
      context.strokeStyle = COLOURS.selection;
      context.lineWidth = 2;
      context.strokeRect(left, top, width, height);
    }
  }
}

export function labelClosures(pen: Pen, { scene, projection }: Frame, space: Space): void {
  for (const closure of scene.closures) {
    const rect = closureRect(closure, projection);
    const left = Math.max(rect.left, projection.plot.left);
    const right = Math.min(rect.left + rect.width, projection.right);
    if (rect.height < 22 || right - left < 40) continue;
    const text = pen.ellipsised(closure.possession.name ?? closureText(closure), FONTS.small, 180);
    const width = pen.measure(text, FONTS.small) + 8;
    const [x, y] = [(left + right) / 2, rect.top + rect.height / 2];
    if (width + 8 > right - left || !space.claim(x, y, width, 14)) continue;
    pen.fill(x - width / 2, y - 7, width, 14, COLOURS.margin);
    pen.text(text, x, y, FONTS.small, COLOURS.text);
  }
}
