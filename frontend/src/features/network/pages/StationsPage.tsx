import { IconClipboardText, IconPlus, IconRowInsertBottom, IconTrash } from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { showMinutes } from "@/timetable/amounts";
import type { Station } from "@/timetable/model";
import { stationName } from "@/timetable/timetable";
import { neighboursOf } from "@/timetable/ways";
import { IconButton } from "@/ui/IconButton";
import { useDialog } from "../dialogs/dialog";
import { InsertStationDialog, RemoveStationDialog } from "../dialogs/StationDialogs";
import { postsOf, setPost } from "../edits/lines";
import { setHalt, setTrackCount } from "../edits/stations";
import { PasteDialog } from "../paste/PasteDialog";
import { isJunction, useScope, useStationsInScope, useTimetable } from "../scope";
import { type Column, type Row, tickOf } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { Tool } from "../sheet/Tool";
import { optional, readCount, readKilometres, readMinutes, readName, showKilometres } from "../units";
import { intervalColumns, nameColumn } from "./sharedColumns";

interface StationRow extends Row {
  station: Station;
}

export function StationsPage() {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const { line } = useScope();
  const inView = useView().line;
  const show = useDialog();
  const stations = useStationsInScope();
  const rows = useMemo(
    () =>
      stations.map((station) => ({
        key: station.id,
        name: station.name,
        keywords: `${station.code ?? ""} ${station.district ?? ""}`,
        station,
      })),
    [stations],
  );
  const posts = line && postsOf(timetable, line);
  const placeOf = ({ key }: Row) => line?.stations.indexOf(key) ?? -1;
  const nextTo = (row: Row, step: number) => line?.stations[placeOf(row) + step];

  const post: Column<StationRow> = {
    title: t("fields.km"),
    width: 74,
    numeric: true,
    individual: true,
    text: (row) => showKilometres(posts?.[placeOf(row)]),
    set: (revision, row, text) => setPost(revision, line!.id, placeOf(row), readKilometres(text)),
  };
  const columns: Column<StationRow>[] = [
    ...(line ? [post] : []),
    nameColumn("stations", 160),
    {
      title: t("fields.code"),
      width: 76,
      individual: true,
      text: ({ station }) => station.code ?? "",
      set: (revision, { key }, text) => revision.patch("stations", key, { code: optional(readName, text) }),
    },
    {
      title: t("fields.district"),
      width: 120,
      grows: true,
      text: ({ station }) => station.district ?? "",
      set: (revision, { key }, text) =>
        revision.patch("stations", key, { district: optional(readName, text) }),
    },
    {
      title: t("fields.halt"),
      hint: t("insert.halt"),
      width: 50,
      tick: true,
      text: ({ station }) => tickOf(station.halt),
      set: (revision, { key }, text) => setHalt(revision, key, text !== ""),
    },
    {
      title: t("fields.tracks"),
      width: 88,
      numeric: true,
      applies: ({ station }) => !station.halt,
      text: ({ station }) => String(station.tracks?.length ?? ""),
      placeholder: () => t("unknown"),
      set: (revision, { key }, text) => setTrackCount(revision, key, optional(readCount, text)),
    },
    ...intervalColumns<StationRow>((name) => ({
      applies: ({ station }) => !station.halt,
      text: ({ station }) => showMinutes(station[name] ?? 0),
      set: (revision, { key }, text) =>
        revision.patch("stations", key, { [name]: optional(readMinutes, text) }),
    })),
    {
      title: t("stations.junction"),
      width: 120,
      text: (row) =>
        neighboursOf(timetable, row.key)
          .filter((id) => isJunction(timetable, row.key) && id !== nextTo(row, -1) && id !== nextTo(row, 1))
          .map((id) => stationName(timetable, id))
          .join(", "),
    },
  ];

  return (
    <Sheet
      page="stations"
      scoped
      rows={rows}
      columns={columns}
      tools={() => (
        <>
          {inView?.id && (
            <Tool
              icon={IconPlus}
              label={t("insert.title")}
              onClick={() => show(<InsertStationDialog line={inView} />)}
            />
          )}
          <Tool icon={IconClipboardText} label={t("paste.open")} onClick={() => show(<PasteDialog />)} />
        </>
      )}
      actions={{
        count: line ? 2 : 1,
        of: (row) => (
          <>
            {line && (
              <IconButton
                icon={IconRowInsertBottom}
                label={t("insert.below", { name: row.name })}
                onClick={() =>
                  show(<InsertStationDialog line={line} ends={[row.key, nextTo(row, 1) ?? ""]} />)
                }
              />
            )}
            <IconButton
              icon={IconTrash}
              label={t("remove.title", { name: row.name })}
              onClick={() => show(<RemoveStationDialog station={row.station} />)}
            />
          </>
        ),
      }}
    />
  );
}
