import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { showMinutes } from "@/timetable/amounts";
import { stationName } from "@/timetable/timetable";
import { neighboursOf } from "@/timetable/ways";
import { setSide } from "../edits/stations";
import { useStationsInScope, useTimetable } from "../scope";
import type { Column } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { optional, readMinutes } from "../units";
import { intervalColumns } from "./sharedColumns";

export function SidesPage() {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const stations = useStationsInScope();
  const rows = useMemo(
    () =>
      stations
        .filter(({ halt }) => !halt)
        .flatMap((station) =>
          neighboursOf(timetable, station.id).map((side) => ({
            key: `${station.id}\n${side}`,
            name: `${station.name} → ${stationName(timetable, side)}`,
            station,
            side,
          })),
        ),
    [stations, timetable],
  );
  type SideRow = (typeof rows)[number];
  const columns: Column<SideRow>[] = [
    { title: t("fields.station"), width: 160, grows: true, text: ({ station }) => station.name },
    { title: t("sides.towards"), width: 160, grows: true, text: ({ side }) => stationName(timetable, side) },
    ...intervalColumns<SideRow>((name) => ({
      text: ({ station, side }) => showMinutes(station.sides?.[side]?.[name]),
      placeholder: ({ station }) => `(${showMinutes(station[name] ?? 0)})`,
      set: (revision, { station, side }, text) =>
        setSide(revision, station.id, side, name, optional(readMinutes, text)),
    })),
  ];
  return <Sheet page="sides" scoped rows={rows} columns={columns} />;
}
