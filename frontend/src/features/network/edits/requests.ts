import { nanoid } from "nanoid";
import { showMinutes } from "@/timetable/amounts";
import type { PathRequest } from "@/timetable/model";
import { isOdd, Numberer } from "@/timetable/numbering";
import { readTypedTime } from "@/timetable/retiming";
import { DAY, dayFrom, formatTime, parseTime } from "@/timetable/times";
import { withChanges } from "@/timetable/timetable";
import { wayThrough } from "@/timetable/ways";
import { plain } from "@/ui/search";
import { readMinutes } from "../units";
import { Refused, t } from "../words";
import type { Fields, Revision } from "./revision";

/** On the service day, unless it is typed past 24:00 or would come before `after`. */
export function readTime(text: string, after?: string): string {
  const time = readTypedTime(text, dayFrom(0));
  if (time === null) throw new Refused(t("refused.time"));
  const isNextDay = after !== undefined && parseTime(after) - time > DAY / 2;
  return formatTime(isNextDay ? time + DAY : time);
}

/** By its name or its code. */
export function readStation(revision: Revision, text: string): string {
  const typed = plain(text);
  const found = revision
    .all("stations")
    .filter(({ name, code }) => [name, code].some((each) => each && plain(each) === typed));
  if (found.length !== 1)
    throw new Refused(
      t(found.length > 1 ? "refused.manyStations" : "refused.noStation", { name: text.trim() }),
    );
  return found[0]!.id;
}

function items(text: string): string[] {
  return text.split(";").filter((item) => item.trim() !== "");
}

/** `Niya; Nebel`. */
export function readVia(revision: Revision, text: string): string[] {
  return items(text).map((name) => readStation(revision, name));
}

/** `Niya 2; Nebel 1.5`. */
export function readDwells(revision: Revision, text: string): Record<string, number> {
  return Object.fromEntries(
    items(text).map((item) => {
      const [, name, minutes] = /^(.+)\s([\d.,:]+)$/.exec(item.trim()) ?? [];
      if (!name) throw new Refused(t("refused.dwells"));
      return [readStation(revision, name), readMinutes(minutes!)];
    }),
  );
}

export function showDwells(dwells: PathRequest["dwells"], name: (station: string) => string): string {
  return Object.entries(dwells ?? {})
    .map(([station, seconds]) => `${name(station)} ${showMinutes(seconds)}`)
    .join("; ");
}

function requireSound(revision: Revision, request: PathRequest) {
  const { category, calendar, from, to, via = [], dwells, earliest, latest } = request;
  revision.get("categories", category);
  if (calendar != null) revision.get("calendars", calendar);
  for (const station of Object.keys(dwells ?? {})) revision.get("stations", station);
  if (new Set([from, to, ...via]).size === 1) throw new Refused(t("refused.nowhere"));
  if (parseTime(latest) < parseTime(earliest)) throw new Refused(t("refused.window", { earliest }));
  const found = wayThrough(revision.base, [from, ...via, to]);
  if ("gap" in found)
    throw new Refused(
      t("refused.noRoute", { one: revision.name(found.gap[0]), other: revision.name(found.gap[1]) }),
    );
}

export function editRequest(revision: Revision, id: string, fields: Fields<PathRequest>) {
  revision.patch("requests", id, fields);
  requireSound(revision, revision.get("requests", id));
}

/** The window keeps its width if its start passes its end. */
export function setEarliest(revision: Revision, id: string, earliest: string) {
  const request = revision.get("requests", id);
  const passes = parseTime(earliest) > parseTime(request.latest);
  const latest = passes
    ? later(request.latest, parseTime(earliest) - parseTime(request.earliest))
    : request.latest;
  revision.patch("requests", id, { earliest, latest });
}

function later(time: string, seconds: number): string {
  return formatTime(parseTime(time) + seconds);
}

/** `count` requests, `every` so many seconds. The first has the number given, the others the next free ones. */
export function addRequests(
  revision: Revision,
  first: Omit<PathRequest, "id">,
  count: number,
  every: number,
) {
  const request = { ...first, id: nanoid() };
  requireSound(revision, request);
  revision.put("requests", request);
  const numberer = new Numberer(withChanges(revision.base, revision.changes()));
  for (let index = 1; index < count; index++)
    revision.put("requests", {
      ...first,
      id: nanoid(),
      number: numberer.from(first.number, isOdd(first.number)),
      earliest: later(first.earliest, index * every),
      latest: later(first.latest, index * every),
    });
}
