import { BarChart } from "@mantine/charts";
import { Box, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { useDraft } from "@/features/editing";
import { categoryColour } from "@/timetable/colours";
import { Empty, Loaded } from "@/ui/states";
import classes from "@/ui/Table.module.css";
import { shown, signed } from "./figures";
import { Block, Sheet, SideBySide, SideName } from "./parts";
import { useStatistics } from "./queries";
import { Rates } from "./Rates";
import { useSides } from "./subject";

type Statistics = Schemas["Statistics"];

const FIGURES = [
  ["trains", 0],
  ["train_km", 0],
  ["train_hours", 1],
  ["stops", 0],
  ["sectional_speed", 2],
  ["technical_speed", 2],
  ["speed_ratio", 3],
  ["evenness", 2],
  ["cost", 0],
] as const;
const RIGHT = { textAlign: "right" } as const;
const HOURS = Array.from({ length: 24 }, (_, hour) => hour);

export function IndicatorsPage() {
  const { t } = useTranslation("analysis");
  return (
    <Loaded query={useStatistics()}>
      {(all) =>
        all.some(({ total }) => total.trains > 0) ? (
          <Figures all={all} />
        ) : (
          <Empty title={t("noTrains")} hint={t("noTrainsHint")} />
        )
      }
    </Loaded>
  );
}

function Figures({ all }: { all: readonly Statistics[] }) {
  const { t } = useTranslation("analysis");
  const sides = useSides();
  const timetable = useDraft((draft) => draft.timetable);
  const names = new Map(
    all.flatMap((each) => Object.entries(each.names).filter(([id]) => each.categories[id]!.trains > 0)),
  );
  const groups = [
    { name: t("indicators.all"), of: (each: Statistics) => each.total },
    ...[...names].map(([id, name]) => ({ name, of: (each: Statistics) => each.categories[id] })),
  ];
  const unmeasured = all[0]!.sections_without_length;
  return (
    <Sheet>
      <Block
        title={t("pages.indicators")}
        definition={t(sides[0]!.query.date ? "indicators.onDate" : "indicators.once")}
      >
        <Box tabIndex={0} style={{ overflowX: "auto" }}>
          <table className={classes.table} aria-label={t("pages.indicators")}>
            <thead>
              <tr>
                <td />
                {all.length > 1 && <td />}
                {groups.map(({ name }, index) => (
                  <th key={index} style={RIGHT}>
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            {FIGURES.map(([figure, decimals]) => (
              <tbody key={figure}>
                {all.map((each, side) => (
                  <tr key={side}>
                    {side === 0 && (
                      <th scope="row" rowSpan={all.length} style={{ whiteSpace: "normal", minWidth: 260 }}>
                        {t(`indicators.names.${figure}`)}{" "}
                        <small>· {t(`indicators.definitions.${figure}`)}</small>
                      </th>
                    )}
                    {all.length > 1 && (
                      <td style={{ maxWidth: 150 }}>
                        <SideName side={sides[side]!} />
                      </td>
                    )}
                    {groups.map(({ of }, index) => {
                      const [value, other] = [of(each)?.[figure], all[1] && of(all[1])?.[figure]];
                      return (
                        <td key={index} style={RIGHT}>
                          {side === 0 && value != null && other != null && (
                            <b style={{ marginRight: 8 }}>{signed(value - other, decimals)}</b>
                          )}
                          {shown(value, decimals)}
                        </td>
                      );
                    })}
                  </tr>
                ))}
              </tbody>
            ))}
          </table>
        </Box>
        {unmeasured > 0 && (
          <Text size="xs" c="dimmed" mt={4}>
            {t("indicators.unmeasured", { n: unmeasured })}
          </Text>
        )}
      </Block>
      <Block title={t("indicators.departures")} definition={t("indicators.departuresMean")}>
        <SideBySide>
          {(side) => (
            <BarChart
              h={190}
              type="stacked"
              dataKey="hour"
              withLegend
              yAxisProps={{ allowDecimals: false, width: 30 }}
              data={HOURS.map((hour) => ({
                hour: String(hour).padStart(2, "0"),
                ...Object.fromEntries(
                  [...names.keys()].map((id, index) => [`c${index}`, all[side]!.departures[id]?.[hour] ?? 0]),
                ),
              }))}
              series={[...names].map(([id, label], index) => ({
                name: `c${index}`,
                label,
                color: categoryColour(timetable, id),
              }))}
            />
          )}
        </SideBySide>
      </Block>
      <Rates />
    </Sheet>
  );
}
