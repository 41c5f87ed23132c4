import { Box, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { formatNumber } from "@/ui/dates";
import classes from "@/ui/Table.module.css";

const FIGURES = [
  ["trains", 1],
  ["train_km", 0],
  ["train_hours", 1],
  ["stops", 1],
  ["sectional_speed", 2],
  ["technical_speed", 2],
] as const;

const RIGHT = { textAlign: "right" } as const;

export function IndicatorTable({ rows }: { rows: readonly Schemas["IndicatorRow"][] }) {
  const { t } = useTranslation("reviews");
  return (
    <Box h="100%" tabIndex={0} style={{ overflowY: "auto" }}>
      <table className={classes.table}>
        <thead>
          <tr>
            <th>{t("indicators.day")}</th>
            {(["before", "after", "change"] as const).map((column) => (
              <th key={column} style={RIGHT}>
                {t(`indicators.${column}`)}
              </th>
            ))}
          </tr>
        </thead>
        {rows.map(({ category, before, after }, index) => (
          <tbody key={index}>
            <tr>
              <td colSpan={4} className={classes.words}>
                <b>{category ?? t("indicators.all")}</b>
              </td>
            </tr>
            {FIGURES.map(([name, decimals]) => {
              const [was, is] = [before?.[name], after?.[name]];
              const show = (value: number | null | undefined) =>
                value == null ? "–" : formatNumber(value, decimals);
              const change = was == null || is == null ? 0 : Number((is - was).toFixed(decimals));
              return (
                <tr key={name}>
                  <th scope="row">{t(`indicators.${name}`)}</th>
                  <td style={RIGHT}>{show(was)}</td>
                  <td style={RIGHT}>{show(is)}</td>
                  <td style={RIGHT}>
                    {change !== 0 && <b>{(change > 0 ? "+" : "−") + show(Math.abs(change))}</b>}
                  </td>
                </tr>
              );
            })}
          </tbody>
        ))}
      </table>
      <Text size="xs" c="dimmed" p={6}>
        {t("indicators.speeds")}
      </Text>
    </Box>
  );
}
