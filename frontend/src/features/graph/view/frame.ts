/** A scene laid out in pixels for one viewport: what the painters draw and the pointer finds. */
import type { Row } from "../scene/axis";
import type { Closure } from "../scene/closures";
import type { Mark } from "../scene/marks";
import { namedRows } from "../scene/ranks";
import type { Scene } from "../scene/scene";
import { clustersOf, type Cluster } from "./clusters";
import { type Handle, handlesOf } from "./handles";
import { crosses, spacingOf, tracesOf, type Trace } from "./traces";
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
  handles: readonly Handle[];
}

const NAME_HEIGHT = 15;
const PACKED_BELOW = 6;
const STATION_BAND = 10;

/** `handled` is given if the selected train has handles, with the call that must have one. */
export function frameOf(
  scene: Scene,
  projection: Projection,
  marks: readonly Mark[],
  handled?: { call?: number },
): Frame {
  const traces = tracesOf(scene.journeys, projection);
  const spacing = spacingOf(traces, projection);
  return {
    scene,
    projection,
    named: namedRows(scene.rankedRows, (row) => projection.y(row.position) / NAME_HEIGHT),
    traces,
    spacing: spacing.among,
    packed: spacing.mean < PACKED_BELOW,
    clusters: clustersOf(marks, projection, scene.activeConflict),
    handles: handled
      ? handlesOf(tracesOfTrain({ traces }, scene.selectedTrain), projection, handled.call)
      : [],
  };
}

/** The timetable's own traces of a train. */
export function tracesOfTrain({ traces }: Pick<Frame, "traces">, id: string | null): Trace[] {
  return traces.filter(({ journey }) => journey.train.id === id && !journey.overlay);
}

export function showsTrain({ journeys }: Scene, projection: Projection, id: string): boolean {
  const own = journeys.filter(({ train, overlay }) => train.id === id && !overlay);
  return tracesOf(own, projection).some((trace) => crosses(trace, projection.plot));
}

type Placed = Omit<Closure, "kind" | "possession"> & { possession: Pick<Closure["possession"], "track"> };

export function closureRect({ possession, start, end, upper, lower }: Placed, projection: Projection): Rect {
  const across = { left: projection.x(start), width: Math.max((end - start) * projection.perSecond, 2) };
  const band = (middle: number, height: number) => ({ ...across, top: middle - height / 2, height });
  if (upper !== lower) {
    const [top, bottom] = [projection.rim(upper, 1), projection.rim(lower, -1)];
    return band((top + bottom) / 2, Math.max(bottom - top, 4));
  }
  if (!projection.open.includes(upper)) return band(projection.y(upper.position), STATION_BAND);
  if (possession.track != null)
    return band(projection.trackY(upper, String(possession.track)), projection.laneHeight);
  return band(projection.y(upper.position), upper.lanes.length * projection.laneHeight);
}
