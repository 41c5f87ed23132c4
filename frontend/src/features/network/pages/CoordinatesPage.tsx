import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useStationsInScope } from "../scope";
import type { Column } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { optional, readDegrees } from "../units";

const MOST_DEGREES = { latitude: 90, longitude: 180 };

export function CoordinatesPage() {
  const { t } = useTranslation("network");
  const stations = useStationsInScope();
  const rows = useMemo(
    () => stations.map((station) => ({ key: station.id, name: station.name, station })),
    [stations],
  );
  type StationRow = (typeof rows)[number];
  const columns: Column<StationRow>[] = [
    { title: t("fields.station"), width: 200, grows: true, text: ({ name }) => name },
    ...(["latitude", "longitude"] as const).map((name): Column<StationRow> => ({
      title: t(`fields.${name}`),
      width: 130,
      numeric: true,
      individual: true,
      text: ({ station }) => String(station[name] ?? ""),
      set: (revision, { key }, text) =>
        revision.patch("stations", key, {
          [name]: optional((typed) => readDegrees(typed, MOST_DEGREES[name]), text),
        }),
    })),
  ];
  return <Sheet page="coordinates" scoped rows={rows} columns={columns} />;
}
