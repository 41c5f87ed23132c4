/** The upper canvas: whatever follows the pointer, which is cheap to redraw. */
import type { Edit } from "../edit/edits";
import type { Hand } from "../edit/hand";
import type { Hit } from "../input/hit";
import type { Journey } from "../scene/journeys";
import type { Mark } from "../scene/marks";
import type { Scene } from "../scene/scene";
import { threadOf } from "../scene/threads";
import { clustersOf } from "../view/clusters";
import { type Handle, HANDLE_RADIUS, handlesOf } from "../view/handles";
import { Space } from "../view/space";
import { crosses, tracesOf } from "../view/traces";
import { paintMinutes } from "./labels";
import { paintMarks, placeMarks } from "./marks";
import type { Pen } from "./pen";
import type { Sheet } from "./sheet";
import { COLOURS } from "./theme";
import { FEW_TRAINS, paintBold, paintLifted } from "./trains";

/** `trial` are the marks of the edit in hand. */
export function paintPointerLayer(
  pen: Pen,
  sheet: Sheet,
  hover: Hit | null,
  hand: Hand,
  trial: readonly Mark[],
): void {
  const { frame } = sheet;
  const { scene, projection } = frame;
  const { move, grip, lasso } = hand;
  const clusters = clustersOf(trial, projection, null);
  const space = move || clusters.length > 0 ? new Space(projection.plot) : undefined;
  const labels = space ? placeMarks(pen, clusters, space) : [];
  let { handles } = frame;
  pen.within(projection.plot, () => {
    if (move && space) {
      const { edit } = move;
      const shift = edit.kind === "shift" ? edit.seconds : 0;
      const moved = tracesOf(journeysAfter(scene, edit), projection, shift);
      handles = edit.kind === "shift" || handles.length === 0 ? [] : handlesOf(moved, projection, edit.call);
      if (edit.trains.length > FEW_TRAINS) return paintBold(pen, moved);
      paintLifted(pen, frame, moved, 2.5, COLOURS.selection);
      paintMinutes(pen, frame, moved, space, { shift, lifted: true });
    } else if (lasso) {
      paintBold(
        pen,
        frame.traces.filter((trace) => !trace.journey.overlay && crosses(trace, lasso)),
      );
      pen.fill(lasso.left, lasso.top, lasso.width, lasso.height, COLOURS.lasso);
      pen.context.strokeStyle = COLOURS.selection;
      pen.context.lineWidth = 1;
      pen.context.strokeRect(
        pen.snap(lasso.left) + 0.5,
        pen.snap(lasso.top) + 0.5,
        lasso.width,
        lasso.height,
      );
    } else if (hover?.kind === "train") {
      const { train, overlay } = hover.trace.journey;
      const own = frame.traces.filter(
        ({ journey }) => journey.train === train && journey.overlay === overlay,
      );
      if (overlay || !scene.selected.has(train.id)) paintLifted(pen, frame, own, 2.2);
    } else if (hover?.kind === "station") {
      const y = projection.y(hover.row.position);
      if (!scene.open.includes(hover.row))
        pen.rule(projection.plot.left, y, projection.right, y, COLOURS.quiet);
    }
  });
  const isHeld = (handle: Handle) =>
    (handle.visit.call === grip?.call && handle.field === grip.field) ||
    (hover?.kind === "handle" && hover.handle === handle);
  const paintHandles = (held: boolean) =>
    pen.within(projection.plot, () => {
      for (const handle of handles) if (isHeld(handle) === held) paintHandle(pen, handle, held);
    });
  // A conflict often stands at a call, and must not be hidden by its handle.
  paintHandles(false);
  paintMarks(pen, frame.clusters, sheet.markLabels, hover?.kind === "mark" ? hover.cluster : undefined);
  paintMarks(pen, clusters, labels);
  paintHandles(true);
}

/** A shift leaves them as they are: it is added when they are traced. */
function journeysAfter({ journeys, axis }: Scene, edit: Edit): Journey[] {
  const ids = new Set(edit.trains.map(({ id }) => id));
  const own = journeys.filter(({ train, overlay }) => ids.has(train.id) && !overlay);
  if (edit.kind === "shift") return own;
  const thread = threadOf(axis, edit.after);
  return thread ? own.map((journey) => ({ ...journey, train: edit.after, thread })) : [];
}

function paintHandle({ context }: Pen, { x, y, half, field, trace }: Handle, held: boolean): void {
  const from = field === "arrival" ? Math.PI / 2 : -Math.PI / 2;
  context.beginPath();
  context.arc(x, y, HANDLE_RADIUS + (held ? 1.5 : 0), from, from + (half ? 1 : 2) * Math.PI);
  context.closePath();
  context.fillStyle = held ? COLOURS.selection : COLOURS.white;
  context.strokeStyle = held ? COLOURS.ink : trace.journey.colour;
  context.lineWidth = 1.3;
  context.fill();
  context.stroke();
}
