/** Drawing a possession, and dragging the selected one or one of its edges. */
import { formatClock, formatDuration, formatTime, parseTime } from "@/timetable/times";
import { snapped } from "../edit/edits";
import type { Row } from "../scene/axis";
import type { Closure } from "../scene/closures";
import type { Stage } from "../stage";
import { closureRect, type Frame } from "../view/frame";
import type { Point } from "../view/viewport";
import type { Drag } from "./drags";
import { rowNear, type TrainHit } from "./hit";

const EDGE_REACH = 5;
/** A drag that stays this near to one station's line closes that station. */
const STATION_REACH = 5;
const LEAST_STEP = 300;

interface Span {
  upper: Row;
  lower: Row;
  start: number;
  end: number;
}

export interface ClosureGrip {
  closure: Closure;
  edge: "start" | "end" | null;
}

const stepOf = (stage: Stage) => Math.max(LEAST_STEP, stage.settings!.step);

function show(stage: Stage, span: Span) {
  const { upper, lower, start, end } = span;
  stage.hand.lasso = closureRect({ ...span, possession: {} }, stage.projection);
  stage.hand.framed = {
    title: [start, end].map((time) => formatClock(time + stage.scene!.day.start)).join("–"),
    aside: formatDuration(end - start),
    lines: [upper === lower ? upper.name : `${upper.name} – ${lower.name}`],
  };
}

/** The stations around every section that the drag has reached into. */
function rowsAround(frame: Frame, one: number, other: number): [Row, Row] {
  const { rows } = frame.scene.axis;
  const [top, bottom] = [Math.min(one, other), Math.max(one, other)];
  const y = (row: Row) => frame.projection.y(row.position);
  const [atTop, atBottom] = [top, bottom].map((end) => rowNear(frame, end, STATION_REACH));
  return [
    atTop ?? rows.findLast((row) => y(row) <= top) ?? rows[0]!,
    atBottom ?? rows.find((row) => y(row) >= bottom) ?? rows.at(-1)!,
  ];
}

export function drawingDrag(stage: Stage, from: Point): Drag {
  const step = stepOf(stage);
  const timeAt = ({ x }: Point) => snapped(stage.projection.time(x), step, [], 0);
  const grabbed = timeAt(from);
  let span: Span | undefined;
  return {
    cursor: "crosshair",
    move(to) {
      const [upper, lower] = rowsAround(stage.frame!, from.y, to.y);
      const start = Math.min(grabbed, timeAt(to));
      show(stage, (span = { upper, lower, start, end: Math.max(grabbed, timeAt(to), start + step) }));
    },
    finish() {
      stage.hand.cancel();
      stage.tools.setState({ closing: false });
      if (!span) return;
      const [start, end] = [span.start, span.end].map((time) => time + stage.scene!.day.start) as [
        number,
        number,
      ];
      stage.editing?.newPossession({ from: span.upper.id, to: span.lower.id, start, end });
    },
    cancel: () => stage.hand.cancel(),
  };
}

/** Its edges win against a train under the pointer, and its inside against all but a selected one. */
export function closureGrip(
  stage: Stage,
  frame: Frame,
  { x, y }: Point,
  train: TrainHit | null,
): ClosureGrip | null {
  const { scene, projection } = frame;
  for (const closure of stage.editing ? scene.closures : []) {
    if (closure.possession.id !== scene.selectedPossession) continue;
    const { left, top, width, height } = closureRect(closure, projection);
    if (y < top || y > top + height || x < left - EDGE_REACH || x > left + width + EDGE_REACH) continue;
    const edge = x < left + EDGE_REACH ? "start" : x > left + width - EDGE_REACH ? "end" : null;
    if (edge || !train || !scene.selected.has(train.trace.journey.train.id)) return { closure, edge };
  }
  return null;
}

export function closureDrag(stage: Stage, { closure, edge }: ClosureGrip, from: Point): Drag {
  const step = stepOf(stage);
  const grabbed = stage.projection.time(from.x);
  const spare = Math.max(0, closure.end - closure.start - step);
  let by = { start: 0, end: 0 };
  return {
    cursor: edge ? "col-resize" : "ew-resize",
    move(to) {
      const seconds = snapped(stage.projection.time(to.x) - grabbed, step, [], 0);
      by = {
        start: edge === "end" ? 0 : edge ? Math.min(seconds, spare) : seconds,
        end: edge === "start" ? 0 : edge ? Math.max(seconds, -spare) : seconds,
      };
      show(stage, { ...closure, start: closure.start + by.start, end: closure.end + by.end });
    },
    finish() {
      const { possession } = closure;
      const moved = (field: "start" | "end") => formatTime(parseTime(possession[field]) + by[field]);
      stage.hand.cancel();
      if (by.start || by.end)
        stage.editing?.retimePossession(possession, { start: moved("start"), end: moved("end") });
    },
    cancel: () => stage.hand.cancel(),
  };
}
