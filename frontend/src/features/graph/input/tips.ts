/** What the tip beside the pointer says. */
import i18next from "@/i18n";
import { stopsAt } from "@/timetable/norms";
import { formatClock, formatDuration } from "@/timetable/times";
import { COLOURS } from "../paint/theme";
import type { Row } from "../scene/axis";
import type { Scene } from "../scene/scene";
import { coupledTo } from "../scene/ties";
import type { Cluster } from "../view/clusters";
import type { Frame } from "../view/frame";
import { runsDown } from "../view/traces";
import { closureText, dateText, kilometreText, trackText } from "../words";
import type { Hit, TrainHit } from "./hit";

export interface Tip {
  title: string;
  /** Beside the title, quieter. */
  aside?: string;
  colour?: string;
  lines: string[];
  /** The conflicts that an edit brings. */
  problems?: string[];
  notes?: string[];
  /** Whether the thread runs down, so that the clear corner is above and to the right of the pointer. */
  above?: boolean;
}

export const MOST_LISTED = 3;

export function tipFor({ scene }: Frame, hit: Exclude<Hit, { kind: "handle" }>): Tip {
  switch (hit.kind) {
    case "train":
      return trainTip(scene, hit);
    case "mark":
      return markTip(scene, hit.cluster);
    case "blocker": {
      const { seconds, side, conflict } = hit.blocker;
      const key = seconds === 0 ? "none" : "some";
      return {
        title: i18next.t(`graph:room.${side < 0 ? "earlier" : "later"}.${key}`, {
          time: formatDuration(seconds),
        }),
        lines: [i18next.t("graph:room.beyond", { conflict: conflict.message })],
      };
    }
    case "station":
      return stationTip(scene, hit.row);
    case "closure": {
      const { upper, lower, start, end } = hit.closure;
      return {
        title: closureText(hit.closure),
        aside: [start, end].map((time) => formatClock(time + scene.day.start)).join("–"),
        lines: [upper === lower ? upper.name : `${upper.name} – ${lower.name}`],
        notes: hit.closure.possession.name ? [hit.closure.possession.name] : [],
      };
    }
  }
}

function trainTip(scene: Scene, { trace, visit }: TrainHit): Tip {
  const { timetable, day, changedTrains } = scene;
  const { train, colour, overlay, offset } = trace.journey;
  const call = train.calls[visit.call]!;
  const isLast = visit.call === train.calls.length - 1;
  const kind =
    visit.call === 0 ? "starts" : isLast ? "ends" : stopsAt(train, visit.call) ? "stops" : "passes";
  const times = { arrival: formatClock(visit.arrival), departure: formatClock(visit.departure) };
  const date = day.dateAt(offset);
  const partner = coupledTo(scene, trace.journey, visit.call);
  const next = isLast && train.turns_into && timetable.trains.get(train.turns_into.train);
  const notes = [
    overlay?.label,
    ...(scene.tints?.notes(train, visit.call) ?? []),
    (call.track != null || scene.open.includes(visit.row)) && trackText(call.track),
    call.technical && i18next.t("graph:call.technical"),
    call.estimated && i18next.t("graph:call.estimated"),
    visit.number !== train.number && i18next.t("graph:train.startedAs", { number: train.number }),
    partner && i18next.t("graph:train.coupled", { number: partner.number }),
    next && i18next.t("graph:train.turnsInto", { number: next.number }),
    date && date !== day.date && i18next.t("graph:train.serviceDate", { date: dateText(date) }),
    !overlay && changedTrains?.has(train.id) && i18next.t("graph:train.changed"),
  ];
  return {
    title: visit.number,
    aside: timetable.categories.get(train.category)?.name,
    colour,
    above: runsDown(trace),
    lines: [i18next.t(`graph:call.${kind}`, { station: visit.row.name, ...times })],
    notes: notes.filter((note): note is string => Boolean(note)),
  };
}

function markTip({ timetable, day, isHidden }: Scene, { marks, kind }: Cluster): Tip {
  const more = marks.length - MOST_LISTED;
  const trains = marks.flatMap(({ conflict }) =>
    conflict.trains.flatMap((id) => timetable.trains.get(id) ?? []),
  );
  return {
    title: i18next.t(marks.length > 1 ? `graph:marks.${kind}` : `graph:mark.${kind}`, { n: marks.length }),
    aside: marks.length > 1 ? undefined : formatClock(Math.round(marks[0].time / 60) * 60 + day.start),
    colour: COLOURS[kind],
    lines: marks.slice(0, MOST_LISTED).map(({ conflict }) => conflict.message),
    notes: [
      ...(more > 0 ? [i18next.t("graph:marks.more", { n: more })] : []),
      ...(trains.some(isHidden) ? [i18next.t("graph:marks.hidden")] : []),
    ],
  };
}

function stationTip({ axis }: Scene, { name, metres, station, onward, index }: Row): Tip {
  const lines: string[] = [];
  if (station?.district) lines.push(i18next.t("graph:station.district", { name: station.district }));
  if (station?.halt) lines.push(i18next.t("graph:station.halt"));
  if (station?.tracks) lines.push(i18next.t("graph:station.tracks", { n: station.tracks.length }));
  const next = axis.rows[index + 1];
  if (next) {
    const n = onward?.tracks;
    const kind = !onward ? "none" : n == null ? "unknown" : n === 1 ? "single" : n === 2 ? "double" : "many";
    const words = { station: next.name, track: i18next.t(`graph:track.${kind}`, { n }) };
    lines.push(i18next.t(onward?.assumed ? "graph:station.assumed" : "graph:station.onward", words));
  }
  const aside = metres === null ? undefined : i18next.t("graph:kilometre", { km: kilometreText(metres) });
  return { title: name, aside, lines };
}
