/** The picture is two canvases: the sheet, and over it whatever follows the pointer, which is cheap to redraw. */
import type { Hit } from "../input/hit";
import type { Shift } from "../input/drags";
import { tracesOfTrain, type Frame } from "../view/frame";
import { reserveThreads } from "../view/placement";
import { Space } from "../view/space";
import { tracesOf } from "../view/traces";
import { labelClosures, paintClosures } from "./closures";
import { paintBorder, paintGrid, paintOtherDays, paintTimeAxis } from "./grid";
import { numberText, paintMinutes, paintNumbers, paintTags, roomForMinutes } from "./labels";
import { paintMarks, placeMarks, type MarkLabel } from "./marks";
import type { Pen } from "./pen";
import { paintStations } from "./stations";
import { COLOURS } from "./theme";
import { paintLifted, paintTrains } from "./trains";

export interface Sheet {
  frame: Frame;
  markLabels: readonly MarkLabel[];
  /** What is written on. */
  space: Space;
}

/** `dragged` is the train being moved: the sheet keeps its old line, faintly. */
export function paintSheet(pen: Pen, frame: Frame, dragged: string | null): Sheet {
  const { scene, projection, traces } = frame;
  const space = new Space(projection.plot);
  const markLabels = placeMarks(pen, frame, space);

  const active = scene.marks.find(({ conflict }) => conflict.id === scene.activeConflict);
  const lifted = new Set([scene.selectedTrain, ...(active?.conflict.trains ?? [])]);
  lifted.delete(dragged);
  const liftedTrains = [...lifted].map((id) => tracesOfTrain(frame, id)).filter((own) => own.length > 0);
  const others = traces
    .filter(({ journey: { overlay, train } }) => overlay || (!lifted.has(train.id) && train.id !== dragged))
    .reverse();

  pen.fill(0, 0, pen.width, pen.height, COLOURS.margin);
  pen.within(projection.plot, () => {
    paintGrid(pen, frame);
    paintOtherDays(pen, frame, space);
    paintClosures(pen, frame);
    paintTrains(pen, frame, dragged);
    for (const own of liftedTrains.toReversed()) {
      const { train } = own[0]!.journey;
      const glow = active?.conflict.trains.includes(train.id) ? COLOURS[active.kind] : COLOURS.selection;
      paintLifted(pen, own, train.id === scene.selectedTrain ? 2.5 : 2, glow);
    }
    for (const own of liftedTrains) paintTags(pen, frame, own, space, numberText(frame, own[0]!));
    for (const { train, name, colour } of scene.neighbourSelections) {
      paintTags(pen, frame, tracesOfTrain(frame, train), space, name, colour);
    }
    paintMinutes(pen, frame, liftedTrains.flat(), space, { backed: true });
    reserveThreads(space, liftedTrains.flat(), projection, 4);
    labelClosures(pen, frame, space);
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
  return { frame, markLabels, space };
}

export function paintPointerLayer(pen: Pen, sheet: Sheet, hover: Hit | null, shift: Shift | null): void {
  const { frame } = sheet;
  const { scene, projection } = frame;
  pen.within(projection.plot, () => {
    if (shift) {
      const journeys = scene.journeys.filter(({ train, overlay }) => train.id === shift.train.id && !overlay);
      const moved = tracesOf(journeys, projection, shift.seconds);
      const space = sheet.space.copy();
      paintLifted(pen, moved, 2.5, COLOURS.selection);
      paintMinutes(pen, frame, moved, space, { shift: shift.seconds, backed: true });
    } else if (hover?.kind === "train") {
      const { train, overlay } = hover.trace.journey;
      const own = frame.traces.filter(
        ({ journey }) => journey.train === train && journey.overlay === overlay,
      );
      if (overlay || train.id !== scene.selectedTrain) paintLifted(pen, own, 2.2);
    } else if (hover?.kind === "station") {
      const y = projection.y(hover.row.position);
      pen.rule(projection.plot.left, y, projection.right, y, COLOURS.quiet);
    }
  });
  paintMarks(pen, frame, sheet.markLabels, hover?.kind === "mark" ? hover.cluster : undefined);
}
