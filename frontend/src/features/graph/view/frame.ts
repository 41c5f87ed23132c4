/** A scene laid out in pixels for one viewport: what the painters draw and the pointer finds. */
import type { Row } from "../scene/axis";
import type { Closure } from "../scene/closures";
import { namedRows } from "../scene/ranks";
import type { Scene } from "../scene/scene";
import { clustersOf, type Cluster } from "./clusters";
import { spacingOf, tracesOf, type Trace } from "./traces";
import type { Projection, Rect } from "./viewport";

export interface Frame {
  scene: Scene;
  projection: Projection;
  named: ReadonlySet<Row>;
  traces: readonly Trace[];
  /** Pixels between threads where they run. */
  spacing: number;
  /** Hardly any background is left anywhere between the threads. */
  packed: boolean;
  clusters: readonly Cluster[];
}

const NAME_HEIGHT = 15;
const PACKED_BELOW = 6;
const STATION_BAND = 10;

export function frameOf(scene: Scene, projection: Projection): Frame {
  const traces = tracesOf(scene.journeys, projection);
  const spacing = spacingOf(traces, projection);
  return {
    scene,
    projection,
    named: namedRows(scene.rankedRows, NAME_HEIGHT / projection.perLine),
    traces,
    spacing: spacing.among,
    packed: spacing.mean < PACKED_BELOW,
    clusters: clustersOf(scene.marks, projection, scene.activeConflict),
  };
}

/** The timetable's own traces of a train. */
export function tracesOfTrain({ traces }: Frame, id: string | null): Trace[] {
  return traces.filter(({ journey }) => journey.train.id === id && !journey.overlay);
}

export function closureRect({ start, end, upper, lower }: Closure, projection: Projection): Rect {
  const [top, bottom] = [projection.y(upper.position), projection.y(lower.position)];
  const height = upper === lower ? STATION_BAND : Math.max(bottom - top, 4);
  const width = Math.max((end - start) * projection.perSecond, 2);
  return { left: projection.x(start), top: (top + bottom - height) / 2, width, height };
}
