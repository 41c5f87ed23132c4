/** The cursor and the tip: together they say what a press would do, or what the drag in hand does. */
import i18next from "@/i18n";
import { stopInHand } from "../edit/keys";
import type { Stage } from "../stage";
import type { Frame } from "../view/frame";
import { runsDown } from "../view/traces";
import { contains, type Point } from "../view/viewport";
import { closureGrip } from "./closureDrags";
import { gripTip, reachNotes, withVerdict } from "./editTips";
import { canPickUp, type Hit, isOnTrack, type TrainHit } from "./hit";
import { type Tip, tipFor } from "./tips";

export function cursorOver(stage: Stage, frame: Frame, hit: Hit | null, at: Point): string {
  if (hit?.kind === "station") return stage.settings && hit.row.lanes.length > 0 ? "pointer" : "default";
  const { framing, closing } = stage.tools.getState();
  if (framing || closing) return "crosshair";
  if (hit?.kind === "mark") return "pointer";
  if (hit?.kind === "handle") return "col-resize";
  const grip = closureGrip(stage, frame, at, hit?.kind === "train" ? hit : null);
  if (grip) return grip.edge ? "col-resize" : "ew-resize";
  if (hit?.kind === "closure" && stage.props.onSelectPossession) return "pointer";
  if (hit?.kind !== "train" || hit.trace.journey.overlay) return "default";
  if (!stage.canChange(hit.trace.journey)) return "pointer";
  return isOnTrack(frame, hit, at) ? "move" : canPickUp(frame, hit) ? "ew-resize" : "pointer";
}

export function tipAt(stage: Stage, frame: Frame, hit: Hit | null, at: Point): Tip | null {
  const { hand, settings } = stage;
  if (hand.move) return withVerdict(hand.move.tip, frame.scene, hand.trial);
  if (hand.framed) return hand.framed;
  if (stage.tools.getState().closing)
    return { title: i18next.t("graph:possession.draw"), lines: [i18next.t("graph:possession.drawHint")] };
  if (!hit) return null;
  if (hit.kind === "handle") {
    const { trace, visit, field } = hit.handle;
    const tip = gripTip(trace.journey.train, visit.call, field, visit.row, reachNotes(settings!.reach));
    return { ...tip, above: runsDown(trace) };
  }
  const tip = tipFor(frame, hit);
  let hint: string | undefined;
  if (hit.kind === "train") hint = trainHint(stage, frame, hit, at);
  else if (hit.kind === "station" && settings && hit.row.lanes.length > 0)
    hint = i18next.t(frame.scene.open.includes(hit.row) ? "graph:station.close" : "graph:station.open");
  return hint ? { ...tip, notes: [...(tip.notes ?? []), hint] } : tip;
}

function trainHint({ editing }: Stage, frame: Frame, hit: TrainHit, at: Point): string | undefined {
  const { train, overlay } = hit.trace.journey;
  if (!editing || overlay) return undefined;
  const lock = editing.lockOf(train);
  if (lock) return lock;
  if (isOnTrack(frame, hit, at)) return i18next.t("graph:train.dragTrack");
  return canPickUp(frame, hit) ? undefined : i18next.t("graph:train.selectFirst");
}

/** For the time that the keys have taken, if it is in view. */
export function keysTip(stage: Stage, { projection, traces }: Frame): { tip: Tip; at: Point } | null {
  const stop = stopInHand(stage);
  const at = stop && stage.pointsOf(stop, projection).find(({ x, y }) => contains(projection.plot, x, y));
  if (!stop || !at) return null;
  const { train, grip, row } = stop;
  const notes = stage.editing
    ? [i18next.t(`graph:reach.does.${stage.settings!.reach}`), i18next.t("graph:edit.byKeys")]
    : [];
  const trace = traces.find(({ journey }) => journey.train === train);
  return {
    tip: { ...gripTip(train, grip.call, grip.field, row, notes), above: trace && runsDown(trace) },
    at,
  };
}
