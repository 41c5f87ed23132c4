/** What the possession's form holds, and the possessions that follow from it. */
import { nanoid } from "nanoid";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useInheritance } from "@/features/editing";
import { useMinutes, useTime } from "@/features/trains";
import { useView } from "@/features/view";
import { showMinutes } from "@/timetable/amounts";
import { addDays, datesIn } from "@/timetable/calendars";
import { withFields } from "@/timetable/changes";
import { calendarOf, datesOf } from "@/timetable/datedCalendars";
import { datesReaching, touchedDates } from "@/timetable/inheritance";
import type { Possession, Section } from "@/timetable/model";
import { DAY, dayFrom, formatClock, formatTime, modulo, parseTime } from "@/timetable/times";
import { sectionBetween, stationName } from "@/timetable/timetable";
import { pairs, wayBetween } from "@/timetable/ways";
import type { Subject } from "./selection";

export type Kind = "whole" | "track" | "slow";

const USUAL = { start: 10 * 3600, end: 14 * 3600, extra: 300 };

export function kindOf({ extra_time, track }: Possession): Kind {
  return extra_time != null ? "slow" : track != null ? "track" : "whole";
}

/** An end that is a day or more after the start cannot be a clock time. */
export function endText(start: number, end: number): string {
  return end - start > DAY ? formatTime(end) : formatClock(end);
}

export function usePossessionForm({ drawn, possession: old }: Subject) {
  const { t } = useTranslation(["possessions", "trains"]);
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  const { line, date } = useView();
  const period = timetable.header.period!;
  const isInherited = Boolean(old && inheritance?.isInherited("possessions", old.id));
  const section = timetable.sections.get(old?.section ?? "");

  const [id] = useState(() => nanoid(12));
  const [from, setFrom] = useState(drawn?.from ?? section?.from ?? old?.station ?? line?.stations[0] ?? null);
  const [to, setTo] = useState(drawn?.to ?? section?.to ?? old?.station ?? line?.stations[1] ?? from);
  const [chosenKind, setKind] = useState<Kind>(old ? kindOf(old) : "whole");
  const [chosenTrack, setTrack] = useState(old?.track == null ? "" : String(old.track));
  const [name, setName] = useState(old?.name ?? "");

  // A frame that was drawn beyond midnight is on another date.
  const days = drawn ? Math.floor(drawn.start / DAY) : 0;
  const first = drawn ? modulo(drawn.start, DAY) : old ? parseTime(old.start) : USUAL.start;
  const last = drawn ? drawn.end - days * DAY : old ? parseTime(old.end) : USUAL.end;
  const start = useTime(formatClock(first), dayFrom(first - modulo(first, DAY)));
  const end = useTime(endText(first, last), dayFrom((start.value ?? first) + 1));
  const extra = useMinutes(showMinutes(old?.extra_time ?? USUAL.extra));

  const [offered] = useState(() => {
    if (old)
      return isInherited
        ? touchedDates(timetable, inheritance!.dates, old)
        : datesOf(timetable, old.calendar);
    return inheritance?.dates ?? [date ? addDays(date, days) : period.first];
  });
  const [picked, setDates] = useState<readonly string[] | null>(null);
  const dates = picked ?? offered;

  const way =
    from && to
      ? from === to
        ? [from]
        : (wayOnLine(line?.stations ?? [], from, to) ?? wayBetween(timetable, from, to))
      : [];
  const sections = pairs(way ?? []).flatMap(([one, other]) => sectionBetween(timetable, one, other) ?? []);
  const station = way?.length === 1 ? timetable.stations.get(way[0]!) : undefined;
  const tracks = station
    ? (station.tracks?.map((track) => track.id) ?? [])
    : Array.from({ length: commonTracks(sections) }, (_, index) => String(index + 1));
  const kinds: Kind[] = [
    "whole",
    ...(tracks.length > 0 ? (["track"] as const) : []),
    ...(station ? [] : (["slow"] as const)),
  ];
  const kind = kinds.includes(chosenKind) ? chosenKind : "whole";
  const track =
    kind === "whole" ? "" : tracks.includes(chosenTrack) ? chosenTrack : kind === "track" ? tracks[0]! : "";

  const isBackwards = start.value !== null && end.value !== null && end.value <= start.value;
  const isComplete =
    start.value !== null && end.value !== null && !isBackwards && (kind !== "slow" || extra.value);
  const isEveryDay = !inheritance && dates.length === datesIn(period).length;
  const calendar =
    old && !picked
      ? { id: old.calendar, changes: [] }
      : isEveryDay
        ? { id: null, changes: [] }
        : calendarOf(timetable, dates, String(inheritance?.trunk ?? ""));
  const places = station ? [{ station: station.id }] : sections.map((each) => ({ section: each.id }));
  const possessions = (isComplete ? places : []).map((place, index) =>
    withFields<Possession>(
      {
        ...(index === 0 && old),
        id: index ? `${id}.${index}` : (old?.id ?? id),
        start: formatTime(start.value!),
        end: formatTime(end.value!),
      },
      {
        ...{ station: null, section: null, ...place },
        track: track === "" ? null : station ? track : Number(track),
        extra_time: kind === "slow" ? extra.value : null,
        calendar: calendar.id,
        name: name.trim() || null,
      },
    ),
  );

  const [one, other] = [from, to].map((each) => stationName(timetable, each ?? ""));
  return {
    ...{ period, from, setFrom, to, setTo, kinds, kind, setKind, tracks, track, setTrack, name, setName },
    ...{ start, end, extra, dates, setDates, isInherited, possessions },
    atStation: station !== undefined,
    wayError: way === null && t("trains:noWay", { one, other }),
    endError: isBackwards && t("form.backwards"),
    allowed: inheritance
      ? [
          ...offered,
          ...datesReaching(inheritance.dates, possessions[0] ?? { id, start: "00:00", end: "00:01" }),
        ]
      : undefined,
    needs: calendar.changes,
  };
}

/** Along the line in view, which may not be the shortest way. */
function wayOnLine(stations: readonly string[], from: string, to: string): string[] | undefined {
  const [first, last] = [stations.indexOf(from), stations.indexOf(to)].sort((a, b) => a - b) as [
    number,
    number,
  ];
  return first >= 0 ? stations.slice(first, last + 1) : undefined;
}

/** How many tracks all of them have, if that leaves a choice. */
function commonTracks(sections: readonly Section[]): number {
  const least = Math.min(...sections.map(({ tracks }) => tracks ?? 1));
  return sections.length > 0 && least > 1 ? least : 0;
}
