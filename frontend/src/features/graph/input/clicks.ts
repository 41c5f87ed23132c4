/** What a click does. */
import { snapped } from "../edit/edits";
import { pinPoints } from "../paint/pins";
import type { Stage } from "../stage";
import type { Cluster } from "../view/clusters";
import { frameCluster } from "../view/framing";
import { contains, type Point } from "../view/viewport";
import type { Keys } from "./drags";
import { hitAt, rowNear, trainAt } from "./hit";
import { MOST_LISTED } from "./tips";

export function click(stage: Stage, at: Point, { ctrlKey, metaKey, shiftKey }: Keys): void {
  const { frame, props } = stage;
  if (!frame) return;
  const hit = hitAt(frame, at);
  if (hit?.kind === "station") return stage.openStation(hit.row);
  if (!contains(frame.projection.plot, at.x, at.y)) return;
  if (props.onPick) {
    const row = rowNear(frame, at.y, Infinity);
    const time = Math.round((frame.projection.time(at.x) + frame.scene.day.start) / 60) * 60;
    const train = trainAt(frame, at)?.trace.journey.train.id ?? null;
    return row && props.onPick({ station: row.id, time }, train);
  }
  const pin = props.pins?.findLast((each) => {
    const head = pinPoints(frame, each)?.head;
    return head && Math.hypot(head.x - at.x, head.y - at.y) < 12;
  });
  if (pin) return props.onSelectPin?.(pin.id);
  if (props.onSelectTrains && (ctrlKey || metaKey || shiftKey)) {
    const journey = trainAt(frame, at)?.trace.journey;
    if (!journey || journey.overlay) return;
    const ids = new Set(frame.scene.selected);
    if (!ids.delete(journey.train.id)) ids.add(journey.train.id);
    return props.onSelectTrains([...ids]);
  }
  if (hit?.kind === "handle") {
    const { trace, visit, field } = hit.handle;
    stage.take({
      train: trace.journey.train,
      row: visit.row,
      grip: { train: trace.journey.train.id, call: visit.call, field },
    });
  } else if (hit?.kind === "mark") clickCluster(stage, hit.cluster);
  else if (hit?.kind === "train") {
    if (!hit.trace.journey.overlay) props.onSelectTrain(hit.trace.journey.train.id);
  } else if (hit?.kind !== "blocker") {
    props.onSelectTrain(null);
    props.onSelectPossession?.(hit?.kind === "closure" ? hit.closure.possession.id : null);
  }
}

/** On the background, it starts a train from the nearest station. */
export function doubleClick(stage: Stage, at: Point): void {
  const { frame, editing, settings } = stage;
  if (!frame || !editing || !settings || !contains(frame.projection.plot, at.x, at.y)) return;
  const hit = hitAt(frame, at);
  const row = rowNear(frame, at.y, Infinity);
  if (!row || (hit && hit.kind !== "closure")) return;
  const time = frame.projection.time(at.x) + frame.scene.day.start;
  editing.newTrain({ station: row.id, time: snapped(time, Math.max(60, settings.step), [], 0) });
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
  stage.props.onSelectConflict?.(next);
}
