import { IconBuilding } from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { AgencyDialog } from "../dialogs/AgencyDialog";
import { useDialog } from "../dialogs/dialog";
import { useStationsInScope, useTimetable } from "../scope";
import type { Column } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { Tool } from "../sheet/Tool";
import { readDegrees } from "../units";

export function CoordinatesPage() {
  const { t } = useTranslation("network");
  const show = useDialog();
  const { agency } = useTimetable().header;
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
      set: (revision, { key }, text) => revision.patch("stations", key, { [name]: readDegrees(name, text) }),
    })),
  ];
  const tools = () => (
    <Tool
      icon={IconBuilding}
      label={t(agency ? "agency.change" : "agency.title")}
      onClick={() => show(<AgencyDialog />)}
    />
  );
  return <Sheet page="coordinates" scoped {...{ rows, columns, tools }} />;
}
