import { CompositeChart } from "@mantine/charts";
import { Group, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { Loaded } from "@/ui/states";
import { minutes, shown } from "./figures";
import { type Column, FigureTable } from "./FigureTable";
import { Block, Figure, Sheet, SideBySide } from "./parts";
import { useCapacity } from "./queries";
import { CategoryField, SettingField } from "./settings";
import { SparePaths } from "./SparePaths";

type Row = Schemas["StretchCapacity"];

const WAYS = ["enter", "leave", "down", "up"] as const;

const MOST_NAMED_IN_FULL = 6;

export function CapacityPage() {
  const { t } = useTranslation("analysis");
  const query = useCapacity();
  const tools = (
    <>
      <CategoryField counted={query.data?.[0]?.category} />
      <SettingField name="maintenance" />
      <SettingField name="reliability" />
    </>
  );
  const columns: Column<Row>[] = [
    { title: t("section"), cell: ({ name }) => name },
    ...WAYS.map((way, index): Column<Row> => {
      const value = ({ tracks, periods }: Row) => (tracks === 1 ? (periods[index] ?? null) : null);
      return { title: t(`capacity.ways.${way}`), value, cell: (row) => minutes(value(row)) };
    }),
    {
      title: t("capacity.period"),
      value: ({ period }) => period,
      cell: ({ period, lacks }) =>
        lacks ? <small>{t(`capacity.lacks.${lacks}`)}</small> : <b>{minutes(period)}</b>,
    },
    {
      title: t("capacity.eachWay"),
      value: ({ capacity }) => capacity,
      cell: ({ capacity }) => shown(capacity),
    },
    { title: t("capacity.used"), value: ({ used }) => used, cell: ({ used }) => used },
  ];
  return (
    <Sheet>
      <Block title={t("pages.capacity")} definition={t("capacity.mean")} tools={tools}>
        <Loaded query={query}>
          {(all) => (
            <SideBySide>
              {(index, side) => {
                const { stretches, capacity } = all[index]!;
                const limiting = stretches.find((row) => row.is_limiting);
                if (!limiting) return <Text fz={13}>{t("capacity.unknown")}</Text>;
                return (
                  <Stack gap="xs">
                    <Group gap="xs" align="stretch">
                      <Figure
                        label={t("capacity.pairs")}
                        value={shown(capacity)}
                        note={stretches.some(({ lacks }) => lacks) ? t("capacity.partly") : undefined}
                      />
                      <Figure
                        label={t("capacity.limitingPeriod")}
                        value={t("minutes", { minutes: minutes(limiting.period) })}
                        note={limiting.name}
                      />
                      <Figure
                        label={t("capacity.usedThere")}
                        value={shown(limiting.used)}
                        note={capacity ? `${shown((100 * limiting.used) / capacity)}%` : undefined}
                      />
                    </Group>
                    <CompositeChart
                      h={170}
                      dataKey="name"
                      data={stretches}
                      withLegend
                      withDots={false}
                      curveType="step"
                      xAxisProps={{
                        tickFormatter: (name: string) =>
                          stretches.length > MOST_NAMED_IN_FULL ? `${name.split(" – ")[0]} –` : name,
                      }}
                      yAxisProps={{ width: 34 }}
                      series={[
                        { name: "used", label: t("capacity.used"), color: "gray.5", type: "bar" },
                        { name: "capacity", label: t("capacity.eachWay"), color: side.colour, type: "line" },
                      ]}
                    />
                  </Stack>
                );
              }}
            </SideBySide>
          )}
        </Loaded>
      </Block>
      <SparePaths />
      {query.data && (
        <Block title={t("capacity.periods")} definition={t("capacity.periodsMean")}>
          <SideBySide>
            {(index) => (
              <FigureTable
                label={t("capacity.periods")}
                columns={columns}
                rows={query.data![index]!.stretches}
                isCurrent={(row) => Boolean(row.is_limiting)}
              />
            )}
          </SideBySide>
        </Block>
      )}
    </Sheet>
  );
}
