import { Group, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { formatDuration } from "@/timetable/times";
import { formatDates, formatNumber } from "@/ui/dates";
import { type Column, FigureTable } from "../FigureTable";
import { Figure } from "../parts";
import type { Survey } from "./days";

type Figures = Schemas["FleetFigures"];

/** The size of the fleet and how well it is used. */
export function Fleet({ survey: { fleet, types, uncovered, dates } }: { survey: Survey }) {
  const { t } = useTranslation("locomotives");
  const utilisation = (row: Figures) => t("percent", { n: formatNumber(row.utilisation * 100) });
  const columns: Column<Figures>[] = [
    { title: t("types.name"), cell: (row) => row.name },
    { title: t("fleet.locomotives"), cell: (row) => row.locomotives, value: (row) => row.locomotives },
    { title: t("fleet.trains"), cell: (row) => row.trains, value: (row) => row.trains },
    { title: t("fleet.utilisation"), cell: utilisation, value: (row) => row.utilisation },
    {
      title: t("fleet.light"),
      cell: (row) => formatDuration(row.light_running),
      value: (row) => row.light_running,
    },
  ];
  if (fleet.locomotives === 0)
    return (
      <Text size="sm" c="dimmed">
        {t("noneInVersion")}
      </Text>
    );
  return (
    <Stack gap="xs">
      <Group gap="xs" align="stretch">
        <Figure label={t("fleet.locomotives")} value={formatNumber(fleet.locomotives)} />
        <Figure
          label={t("fleet.trains")}
          value={t("fleet.of", {
            n: formatNumber(fleet.trains),
            all: formatNumber(fleet.trains + uncovered.length),
          })}
          note={dates.length ? formatDates(dates) : t("fleet.anyDate")}
        />
        <Figure label={t("fleet.utilisation")} value={utilisation(fleet)} />
        <Figure
          label={t("fleet.light")}
          value={formatDuration(Math.round(fleet.light_running / 60) * 60)}
          note={t("fleet.runs", { count: fleet.light_runs })}
        />
      </Group>
      {types.length > 1 && <FigureTable label={t("types.title")} columns={columns} rows={types} />}
    </Stack>
  );
}
