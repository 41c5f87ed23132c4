import { IconPlus } from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { showDecimal } from "@/timetable/amounts";
import type { Station, Track } from "@/timetable/model";
import { IconButton } from "@/ui/IconButton";
import { DeleteButton } from "../dialogs/DeleteButton";
import type { Revision } from "../edits/revision";
import { addTrack, editTrack, removeTrack, renameTrack } from "../edits/stations";
import { useRevise } from "../revise";
import { tally, useStationsInScope, useTimetable } from "../scope";
import { type Column, type Row, tickOf } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { optional, readMetres, readName } from "../units";

/** A station whose tracks are unknown has one row, with no track. */
interface TrackRow extends Row {
  station: Station;
  track?: Track;
}

export function TracksPage() {
  const { t } = useTranslation("network");
  const { trains } = useTimetable();
  const stations = useStationsInScope();
  const revise = useRevise();
  const rows = useMemo(
    () =>
      stations
        .filter(({ halt }) => !halt)
        .flatMap((station): TrackRow[] =>
          // By place rather than id, so that a renamed track keeps the focus.
          (station.tracks?.length ? station.tracks : [undefined]).map((track, index) => ({
            key: `${station.id}\n${index}`,
            name: track ? t("tracks.name", { station: station.name, track: track.id }) : station.name,
            station,
            track,
          })),
        ),
    [stations, t],
  );
  const calls = useMemo(
    () =>
      tally(
        [...trains.values()].flatMap((train) => train.calls.filter(({ track }) => track != null)),
        ({ station, track }) => `${station}\n${track}`,
      ),
    [trains],
  );
  const applies = ({ track }: TrackRow) => track !== undefined;
  const columns: Column<TrackRow>[] = [
    { title: t("fields.station"), width: 160, grows: true, text: ({ station }) => station.name },
    {
      title: t("fields.track"),
      width: 140,
      individual: true,
      text: ({ track }) => track?.id ?? "",
      placeholder: () => t("unknown"),
      set: (revision, { station, track }, text) =>
        track
          ? renameTrack(revision, station.id, track.id, readName(text))
          : addTrack(revision, station.id, readName(text)),
    },
    {
      title: t("fields.metres"),
      width: 110,
      numeric: true,
      applies,
      text: ({ track }) => showDecimal(track?.length),
      placeholder: () => t("unknown"),
      set: (revision, row, text) =>
        editTrack(revision, row.station.id, idIn(revision, row), { length: optional(readMetres, text) }),
    },
    {
      title: t("fields.platform"),
      width: 96,
      tick: true,
      applies,
      text: ({ track }) => tickOf(track?.platform ?? true),
      set: (revision, row, text) =>
        editTrack(revision, row.station.id, idIn(revision, row), { platform: text ? null : false }),
    },
    {
      title: t("tracks.calls"),
      width: 90,
      numeric: true,
      applies,
      text: ({ station, track }) => String(calls.get(`${station.id}\n${track?.id}`) ?? 0),
    },
  ];

  const othersThan = ({ station, track }: TrackRow) => [
    { value: "", label: t("tracks.noTrack") },
    ...station.tracks!.filter((each) => each !== track).map(({ id }) => ({ value: id, label: id })),
  ];

  return (
    <Sheet
      page="tracks"
      scoped
      rows={rows}
      columns={columns}
      actions={{
        count: 2,
        of: (row) => {
          const label = t("tracks.add", { station: row.station.name });
          return (
            <>
              {row.track === row.station.tracks?.at(-1) && (
                <IconButton
                  icon={IconPlus}
                  label={label}
                  onClick={() => revise(label, (revision) => addTrack(revision, row.station.id))}
                />
              )}
              <DeleteButton
                name={row.name}
                text={t("tracks.inUse")}
                disabled={!row.track}
                options={() => othersThan(row)}
                remove={(revision, instead) => removeTrack(revision, row.station.id, row.track!.id, instead)}
              />
            </>
          );
        },
      }}
    />
  );
}

/** A pasted block may have renamed the track a column earlier. */
function idIn(revision: Revision, { station, track }: TrackRow): string {
  return revision.get("stations", station.id).tracks?.[station.tracks!.indexOf(track!)]?.id ?? track!.id;
}
