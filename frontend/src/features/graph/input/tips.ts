/** What the tip beside the pointer says. */
import i18next from "@/i18n";
import { addDays } from "@/timetable/calendars";
import { DAY, formatClock, formatDuration } from "@/timetable/times";
import { COLOURS } from "../paint/theme";
import type { Row } from "../scene/axis";
import type { Scene } from "../scene/scene";
import type { Cluster } from "../view/clusters";
import type { Frame } from "../view/frame";
import { runsDown } from "../view/traces";
import { closureText, dateText, kilometreText } from "../words";
import { canPickUp, type Shift } from "./drags";
import type { Hit, TrainHit } from "./hit";

export interface Tip {
  title: string;
  /** Beside the title, quieter. */
  aside?: string;
  colour?: string;
  lines: string[];
  notes?: string[];
  /** Above the pointer, clear of a thread that runs down from it. */
  above?: boolean;
}

export const MOST_LISTED = 3;

export function tipFor(frame: Frame, hit: Hit, editable: boolean): Tip {
  const { scene } = frame;
  switch (hit.kind) {
    case "train":
      return trainTip(scene, hit, editable && !canPickUp(frame, hit));
    case "mark":
      return markTip(hit.cluster);
    case "station":
      return stationTip(scene, hit.row);
    case "closure": {
      const { upper, lower, start, end } = hit.closure;
      return {
        title: closureText(hit.closure),
        aside: `${formatClock(start)}–${formatClock(end)}`,
        lines: [upper === lower ? upper.name : `${upper.name} – ${lower.name}`],
      };
    }
  }
}

export function shiftTip({ train, visit, seconds, falling }: Shift): Tip {
  const [before, after] = [formatClock(visit.departure), formatClock(visit.departure + seconds)];
  const change = (seconds < 0 ? "−" : "+") + formatDuration(seconds);
  return {
    title: train.number,
    aside: visit.row.name,
    above: falling,
    lines: [i18next.t("graph:shift.times", { before, after, change })],
    notes: [i18next.t("graph:shift.cancel")],
  };
}

function trainTip(
  { timetable, date, changedTrains }: Scene,
  { trace, visit }: TrainHit,
  selectFirst: boolean,
): Tip {
  const { train, colour, overlay, offset } = trace.journey;
  const call = train.calls[visit.call]!;
  const stops = visit.departure > visit.arrival || call.dwell != null;
  const kind =
    visit.call === 0 ? "starts" : call === train.calls.at(-1) ? "ends" : stops ? "stops" : "passes";
  const times = { arrival: formatClock(visit.arrival), departure: formatClock(visit.departure) };
  const notes = [
    overlay?.label,
    call.estimated && i18next.t("graph:call.estimated"),
    date &&
      offset !== 0 &&
      i18next.t("graph:train.serviceDate", { date: dateText(addDays(date, offset / DAY)) }),
    !overlay && changedTrains?.has(train.id) && i18next.t("graph:train.changed"),
    !overlay && selectFirst && i18next.t("graph:train.selectFirst"),
  ];
  return {
    title: train.number,
    aside: timetable.categories.get(train.category)?.name,
    colour,
    above: runsDown(trace),
    lines: [i18next.t(`graph:call.${kind}`, { station: visit.row.name, ...times })],
    notes: notes.filter((note): note is string => Boolean(note)),
  };
}

function markTip({ marks, kind }: Cluster): Tip {
  const more = marks.length - MOST_LISTED;
  return {
    title: i18next.t(marks.length > 1 ? `graph:marks.${kind}` : `graph:mark.${kind}`, { n: marks.length }),
    aside: marks.length > 1 ? undefined : formatClock(Math.round(marks[0].time / 60) * 60),
    colour: COLOURS[kind],
    lines: marks.slice(0, MOST_LISTED).map(({ conflict }) => conflict.message),
    notes: more > 0 ? [i18next.t("graph:marks.more", { n: more })] : [],
  };
}

function stationTip({ axis }: Scene, { name, metres, station, onward, index }: Row): Tip {
  const lines: string[] = [];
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
