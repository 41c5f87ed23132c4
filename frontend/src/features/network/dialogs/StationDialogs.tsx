import { Checkbox, NativeSelect, SimpleGrid, TextInput } from "@mantine/core";
import { nanoid } from "nanoid";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Change, Line, Station, Train } from "@/timetable/model";
import { stopsAt } from "@/timetable/norms";
import { sectionBetween, stationName, type Timetable } from "@/timetable/timetable";
import { neighboursOf, pairs } from "@/timetable/ways";
import { extendLine, insertStation } from "../edits/inserting";
import { removeStation } from "../edits/removing";
import type { Revision } from "../edits/revision";
import { alike } from "../edits/sections";
import { intervalsOf, numberedTracks } from "../edits/stations";
import { effectsOn } from "../revise";
import { legsOf, useTimetable } from "../scope";
import { optional, readCount, readKilometres, readName, showKilometres } from "../units";
import { Refused, someOf, t } from "../words";
import { EditDialog } from "./EditDialog";
import { useTyped } from "./typed";

/** In the section from `from` to `to`, or with no `to` beyond that end of the line. */
interface Place {
  label: string;
  from: string;
  to?: string;
}

function placesOn(timetable: Timetable, line: Line | undefined, ends: [string, string] | undefined): Place[] {
  const within = legsOf(timetable, line ? pairs(line.stations) : ends ? [ends] : []).map(
    ({ name, from, to }) => ({
      label: name,
      from,
      to,
    }),
  );
  if (!line?.stations.length) return within;
  const [first, last] = [line.stations[0]!, line.stations.at(-1)!];
  return [
    { label: t("insert.before", { station: stationName(timetable, first) }), from: first },
    ...within,
    { label: t("insert.after", { station: stationName(timetable, last) }), from: last },
  ];
}

/** `ends` are those of the section to start with. */
export function InsertStationDialog({ line, ends }: { line?: Line; ends?: [string, string] }) {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const places = placesOn(timetable, line, ends);
  const asked = places.findIndex(({ from, to }) => from === ends?.[0] && to === ends[1]);
  const [index, setIndex] = useState(asked < 0 ? places.length - 1 : asked);
  const [wantsHalt, setHalt] = useState(false);
  const { from = "", to } = places[index] ?? {};
  const halt = wantsHalt && to !== undefined;
  const length = to === undefined ? null : (sectionBetween(timetable, from, to)?.length ?? null);
  const isUnmeasured = to !== undefined && length === null;

  function readDistance(text: string) {
    if (isUnmeasured) return null;
    if (length === null) return optional(readKilometres, text);
    if (readKilometres(text) > length)
      throw new Refused(t("refused.beyondSection", { km: showKilometres(length) }));
    return readKilometres(text);
  }
  const { values, field } = useTyped(
    { name: readName, distance: readDistance, tracks: (text) => (halt ? null : optional(readCount, text)) },
    { distance: showKilometres(length && Math.round(length / 2)), tracks: "2" },
  );

  function edit(revision: Revision) {
    const { name, distance, tracks } = values!;
    const near = [from, to ?? from].map((id) => revision.get("stations", id));
    const station: Station = {
      id: nanoid(),
      name,
      district: near[0]!.district,
      halt,
      tracks: tracks === null ? null : numberedTracks(tracks),
      ...(halt ? {} : intervalsOf(near.find((each) => !each.halt))),
    };
    if (to === undefined) extendLine(revision, line!.id, station, index === 0, distance);
    else insertStation(revision, station, from, to, length ? distance! / length : 0.5);
  }

  function outlook(changes: readonly Change[]) {
    const count = changes.filter(({ collection }) => collection === "trains").length;
    return [
      to !== undefined && t(isUnmeasured ? "insert.halves" : "insert.splits"),
      count > 0 && t("insert.passing", { count }),
      ...effectsOn(changes, ["possessions"]),
    ];
  }

  return (
    <EditDialog title={t("insert.title")} action={t("add")} edit={values && edit} outlook={outlook}>
      <TextInput label={t("fields.name")} data-autofocus {...field("name")} />
      <NativeSelect
        size="xs"
        label={t("insert.where")}
        data={places.map(({ label }, at) => ({ value: String(at), label }))}
        value={index}
        onChange={(event) => setIndex(Number(event.currentTarget.value))}
      />
      <SimpleGrid cols={2} spacing="xs">
        <TextInput
          label={t("insert.distance", { station: stationName(timetable, from) })}
          disabled={isUnmeasured}
          {...field("distance")}
        />
        <TextInput label={t("fields.tracks")} disabled={halt} {...field("tracks")} />
      </SimpleGrid>
      <Checkbox
        size="xs"
        label={t("insert.halt")}
        checked={halt}
        disabled={to === undefined}
        onChange={(event) => setHalt(event.currentTarget.checked)}
      />
    </EditDialog>
  );
}

const FATES = ["deleted", "starts", "ends", "turns", "stops", "passes"] as const;

function fateOf(before: Train, after: Train | null, station: string): (typeof FATES)[number] | undefined {
  const { calls } = before;
  const visits = calls.flatMap((call, index) => (call.station === station ? index : []));
  if (visits.length === 0) return undefined;
  if (!after) return "deleted";
  if (visits[0] === 0) return "starts";
  if (visits.at(-1) === calls.length - 1) return "ends";
  if (visits.some((index) => calls[index - 1]!.station === calls[index + 1]!.station)) return "turns";
  return visits.some((index) => stopsAt(before, index)) ? "stops" : "passes";
}

export function RemoveStationDialog({ station }: { station: Station }) {
  const { t } = useTranslation("network");
  const timetable = useTimetable();

  function outlook(changes: readonly Change[]) {
    const trains = changes.filter((change) => change.collection === "trains");
    const byFate = Map.groupBy(trains, ({ before, after }) => fateOf(before!, after, station.id));
    const sections = changes.filter((change) => change.collection === "sections");
    const neighbours = neighboursOf(timetable, station.id);
    const [one, other] = neighbours.map((id) => stationName(timetable, id));
    const isJoined = sections.some(({ after }) => after);
    const parts = neighbours.map((id) => sectionBetween(timetable, station.id, id)!);
    const unlinked = trains.filter(({ before, after }) => after && before!.turns_into && !after.turns_into);
    return [
      isJoined
        ? t("remove.joins", { one, other })
        : sections.length > 0 && t("remove.cuts", { count: sections.length }),
      isJoined && !alike(parts[0]!, parts[1]!) && t("remove.unlike"),
      ...FATES.map((fate) => {
        const numbers = byFate.get(fate)?.map(({ before }) => before!.number) ?? [];
        return (
          numbers.length > 0 && t(`remove.fates.${fate}`, { n: numbers.length, trains: someOf(numbers) })
        );
      }),
      trains.length === 0 && t("remove.noTrains"),
      unlinked.length > 0 && t("remove.turnrounds", { n: unlinked.length }),
      ...effectsOn(changes, ["lines", "requests", "possessions"]),
    ];
  }

  return (
    <EditDialog
      title={t("remove.title", { name: station.name })}
      action={t("delete")}
      destructive
      size={540}
      edit={(revision) => removeStation(revision, station.id)}
      outlook={outlook}
    />
  );
}
