/** The lower canvas: all that stays as it is while the pointer moves. */
import type { Edit } from "../edit/edits";
import { tracesOfTrain, type Frame } from "../view/frame";
import { HANDLE_RADIUS } from "../view/handles";
import { reserveThreads } from "../view/placement";
import { Space } from "../view/space";
import { labelClosures, paintClosures } from "./closures";
import { paintBorder, paintGrid, paintOtherDays, paintTimeAxis } from "./grid";
import { paintMinutes, paintNumbers, paintNumberTags, paintTags, roomForMinutes } from "./labels";
import { placeMarks, type MarkLabel } from "./marks";
import type { Pen } from "./pen";
import { paintBlockers, paintRoom } from "./room";
import { paintStations } from "./stations";
import { COLOURS } from "./theme";
import { labelTies, paintTies } from "./ties";
import { FEW_TRAINS, paintBold, paintLifted, paintTrains } from "./trains";

const MOST_NUMBERED_IN_FLIGHT = 200;

export interface Sheet {
  frame: Frame;
  markLabels: readonly MarkLabel[];
}

/** Of the trains that an `edit` is moving, the sheet keeps the old lines, faintly. */
export function paintSheet(pen: Pen, frame: Frame, edit: Edit | undefined, isMoving: boolean): Sheet {
  const dragged = new Set(edit?.trains.map(({ id }) => id));
  // The free room holds for the train as a whole.
  const withRoom = !edit || edit.kind === "shift";
  const { scene, projection, traces } = frame;
  const space = new Space(projection.plot);
  for (const { x, y } of frame.handles) space.reserve(x, y, HANDLE_RADIUS, HANDLE_RADIUS);
  const markLabels = placeMarks(pen, frame.clusters, space);

  const active = scene.marks.find(({ conflict }) => conflict.id === scene.activeConflict);
  const many = scene.selected.size > FEW_TRAINS;
  const lifted = new Set([...(many ? [] : scene.selected), ...(active?.conflict.trains ?? [])]);
  const liftedTrains = [...lifted]
    .map((id) => (dragged.has(id) ? [] : tracesOfTrain(frame, id)))
    .filter((own) => own.length > 0);
  const others = traces
    .filter(({ journey: { overlay, train } }) =>
      overlay ? !overlay.faint : !lifted.has(train.id) && !dragged.has(train.id),
    )
    .reverse();

  pen.fill(0, 0, pen.width, pen.height, COLOURS.margin);
  pen.within(projection.plot, () => {
    paintGrid(pen, frame);
    paintOtherDays(pen, frame, space);
    paintClosures(pen, frame);
    if (withRoom) paintRoom(pen, frame);
    paintTrains(pen, frame, dragged);
    paintTies(pen, frame);
    if (many)
      paintBold(
        pen,
        others.filter(({ journey }) => !journey.overlay && scene.selected.has(journey.train.id)),
      );
    for (const own of liftedTrains.toReversed()) {
      const { train } = own[0]!.journey;
      const glow = active?.conflict.trains.includes(train.id) ? COLOURS[active.kind] : COLOURS.selection;
      paintLifted(pen, frame, own, scene.selected.has(train.id) ? 2.5 : 2, glow);
    }
    if (withRoom) paintBlockers(pen, frame, space);
    if (!edit) labelTies(pen, frame, space);
    paintMinutes(pen, frame, liftedTrains.flat(), space, { lifted: true });
    for (const own of liftedTrains) paintNumberTags(pen, frame, own, space);
    for (const { train, name, colour } of scene.neighbourSelections) {
      paintTags(pen, frame, tracesOfTrain(frame, train), space, name, colour);
    }
    reserveThreads(space, liftedTrains.flat(), projection, 4);
    labelClosures(pen, frame, space);
    // Finding room for hundreds of numbers is a third of the frame, and nobody reads them in flight.
    if (isMoving && others.length > MOST_NUMBERED_IN_FLIGHT) return;
    paintNumbers(pen, frame, others, space);
    if (roomForMinutes(frame)) {
      // Two sets of digits for one train would be hard to tell apart.
      paintMinutes(
        pen,
        frame,
        others.filter(({ journey }) => Boolean(journey.overlay) === scene.faded),
        space,
      );
    }
  });
  paintBorder(pen, frame);
  paintTimeAxis(pen, frame);
  paintStations(pen, frame);
  return { frame, markLabels };
}
