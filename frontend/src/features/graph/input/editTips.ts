/** What the tip says about an edit: before it starts, and old → new while it goes on. */
import i18next from "@/i18n";
import type { Call, Conflict, Train } from "@/timetable/model";
import { type Reach, type TimeField, timeOf } from "@/timetable/retiming";
import { arrivalOf, departureOf, formatClock, formatDuration } from "@/timetable/times";
import type { CallEdit, Shift } from "../edit/edits";
import type { Trial } from "../edit/trial";
import type { Row } from "../scene/axis";
import type { Scene } from "../scene/scene";
import type { Visit } from "../scene/threads";
import { othersText, shortfallText, signedText, trackText } from "../words";
import { MOST_LISTED, type Tip } from "./tips";

function oldToNew(before: number, after: number): string {
  return `${formatClock(before)} → ${formatClock(after)} (${signedText(after - before)})`;
}

function stay(call: Call): number {
  return departureOf(call) - arrivalOf(call);
}

export function shiftTip({ trains, seconds }: Shift, visit: Visit, atEdge: boolean): Tip {
  return {
    title: trains.length > 1 ? i18next.t("graph:edit.trains", { count: trains.length }) : visit.number,
    aside: visit.row.name,
    lines: [oldToNew(visit.departure, visit.departure + seconds)],
    notes: [...(atEdge ? [i18next.t("graph:edit.atEdge")] : []), i18next.t("graph:edit.cancel")],
  };
}

export function timeTip(
  { trains: [train], after, call }: CallEdit,
  field: TimeField,
  row: Row,
  reach: Reach,
): Tip {
  const [was, is] = [train.calls[call]!, after.calls[call]!];
  const lines = [i18next.t(`graph:edit.${field}`, { time: oldToNew(timeOf(was, field), timeOf(is, field)) })];
  if (stay(was) !== stay(is)) {
    const [before, after] = [was, is].map((each) => formatDuration(stay(each)));
    lines.push(i18next.t("graph:edit.stop", { before, after }));
  }
  return { title: train.number, aside: row.name, lines, notes: reachNotes(reach) };
}

export function trackTip({ trains: [train], after, call }: CallEdit, row: Row): Tip {
  const lines = [[train, after].map(({ calls }) => trackText(calls[call]!.track)).join(" → ")];
  return { title: train.number, aside: row.name, lines, notes: [i18next.t("graph:edit.cancel")] };
}

/** For a time that is pointed at or taken by the keys. `notes` say how to move it. */
export function gripTip(train: Train, index: number, field: TimeField, row: Row, notes: string[]): Tip {
  const call = train.calls[index]!;
  const lines = [i18next.t(`graph:edit.${field}`, { time: formatClock(timeOf(call, field)) })];
  if (row.lanes.length > 0) lines.push(trackText(call.track));
  return { title: train.number, aside: row.name, lines, notes };
}

export function reachNotes(reach: Reach): string[] {
  return [i18next.t(`graph:reach.does.${reach}`), i18next.t("graph:reach.keys")];
}

/** Adds what the checker says of the edit so far. */
export function withVerdict(tip: Tip, scene: Scene, { found, failed }: Trial): Tip {
  if (failed) return { ...tip, notes: [i18next.t("graph:edit.unchecked"), ...(tip.notes ?? [])] };
  if (!found) return tip;
  const { conflicts, morrow = [] } = found.findings;
  const all = [...new Map([...conflicts, ...morrow].map((each) => [each.id, each])).values()];
  if (all.length === 0) return { ...tip, lines: [...tip.lines, i18next.t("graph:edit.clear")] };
  const own = found.edit.trains.length === 1 ? found.edit.trains[0]!.id : null;
  const line = (conflict: Conflict) =>
    [i18next.t(`conflicts:rules.${conflict.rule}`), othersText(scene, conflict, own), shortfallText(conflict)]
      .filter(Boolean)
      .join(" · ");
  const problems = all.slice(0, MOST_LISTED).map(line);
  if (all.length > MOST_LISTED) problems.push(i18next.t("graph:marks.more", { n: all.length - MOST_LISTED }));
  return { ...tip, problems };
}
