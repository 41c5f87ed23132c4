import { BarChart } from "@mantine/charts";
import { Alert, Group, SimpleGrid, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { formatDate, formatNumber } from "@/ui/dates";
import { DownloadButton } from "@/ui/DownloadButton";
import { Loaded } from "@/ui/states";
import { FigureTable } from "../FigureTable";
import { Block, Figure, SideBySide } from "../parts";
import { useSides } from "../subject";
import { useResult, useWorkbookRequest } from "./queries";

type Result = Schemas["RobustnessResult"];
type Estimate = Schemas["Estimate"];

function withMargin({ value, margin }: Estimate, scale: number): string {
  const figures = margin === null ? [value] : [value, margin];
  return figures.map((each) => formatNumber(each * scale, 1)).join(" ± ");
}

const inPercent = (estimate: Estimate) => withMargin(estimate, 100);
const inMinutes = (estimate: Estimate) => withMargin(estimate, 1 / 60);
const plus = ({ value }: Estimate) => (value > 0 ? "+" : "");

export function Findings({ id, isStale }: { id: number; isStale: boolean }) {
  const { t } = useTranslation("robustness");
  const workbook = useWorkbookRequest(id);
  return (
    <Loaded query={useResult(id)}>
      {(result) => (
        <>
          <Group gap="sm" mt={-8}>
            <DownloadButton request={workbook}>{t("result.workbook")}</DownloadButton>
            <Text size="xs" c="dimmed">
              {t(result.runs < result.settings.runs! ? "result.stopped" : "result.runs", {
                runs: formatNumber(result.runs),
                seed: result.settings.seed,
              })}
            </Text>
            {isStale && (
              <Alert color="yellow" px="xs" py={4} styles={{ message: { fontSize: 12 } }}>
                {t("result.stale")}
              </Alert>
            )}
          </Group>
          <Punctuality {...result} />
          <Histogram {...result} />
          <SimpleGrid cols={result.sides.length > 1 ? 1 : 2} spacing="lg">
            <KnockOn result={result} of="places" />
            <KnockOn result={result} of="culprits" />
          </SimpleGrid>
        </>
      )}
    </Loaded>
  );
}

function Punctuality({ sides, settings, difference }: Result) {
  const { t } = useTranslation("robustness");
  const minutes = Number((settings.threshold! / 60).toFixed(2));
  return (
    <Block title={t("punctuality.title")} definition={t("punctuality.definition", { minutes })}>
      <SideBySide>
        {(index) => {
          const { overall, categories, knock_on, date, trains, journeys, broken_rules } = sides[index]!;
          return (
            <Stack gap={6} maw={640}>
              <Group gap={6} grow preventGrowOverflow={false} align="stretch">
                <Figure label={t("punctuality.share")} value={inPercent(overall.share)} />
                <Figure label={t("punctuality.mean")} value={inMinutes(overall.mean_delay)} />
                <Figure label={t("punctuality.knockOn")} value={formatNumber(knock_on / 60)} />
              </Group>
              <FigureTable
                label={t("punctuality.byCategory")}
                rows={categories}
                columns={[
                  { title: t("punctuality.category"), cell: (row) => row.name },
                  { title: t("punctuality.trains"), cell: (row) => row.trains, value: (row) => row.trains },
                  {
                    title: t("punctuality.share"),
                    cell: (row) => inPercent(row.share),
                    value: (row) => row.share.value,
                  },
                  {
                    title: t("punctuality.mean"),
                    cell: (row) => inMinutes(row.mean_delay),
                    value: (row) => row.mean_delay.value,
                  },
                ]}
              />
              <Text size="xs" c="dimmed">
                {date && `${formatDate(date)} · `}
                {t("punctuality.scope", { trains, journeys })}{" "}
                {broken_rules > 0 && t("punctuality.broken", { n: broken_rules })}
              </Text>
            </Stack>
          );
        }}
      </SideBySide>
      {difference && (
        <Text fz={13} mt="xs" fw={600}>
          {t("punctuality.difference", {
            share: plus(difference.share) + inPercent(difference.share),
            delay: plus(difference.mean_delay) + inMinutes(difference.mean_delay),
          })}
        </Text>
      )}
    </Block>
  );
}

function Histogram({ sides }: Result) {
  const { t } = useTranslation("robustness");
  const series = useSides().map(({ label, colour }, index) => ({
    name: `side${index}`,
    label,
    color: colour,
  }));
  const data = sides[0]!.histogram.map(({ up_to }, at, classes) => {
    const over = (classes[at - 1]?.up_to ?? 0) / 60;
    return {
      minutes: up_to === null ? `> ${over}` : up_to ? `${over}–${up_to / 60}` : "0",
      ...Object.fromEntries(series.map(({ name }, side) => [name, 100 * sides[side]!.histogram[at]!.share])),
    };
  });
  return (
    <Block title={t("histogram.title")} definition={t("histogram.definition")}>
      <BarChart
        h={180}
        dataKey="minutes"
        {...{ data, series }}
        withLegend={series.length > 1}
        valueFormatter={(share) => `${formatNumber(share, Number.isInteger(share) ? 0 : 1)}%`}
      />
    </Block>
  );
}

function KnockOn({ result, of }: { result: Result; of: "places" | "culprits" }) {
  const { t } = useTranslation("robustness");
  const value = ({ seconds }: Schemas["KnockOn"]) => seconds;
  return (
    <Block title={t(`${of}.title`)} definition={t(`${of}.definition`)}>
      <SideBySide>
        {(index) => {
          const { [of]: rows, knock_on } = result.sides[index]!;
          return rows.length === 0 ? (
            <Text size="xs">{t("knockOn.none")}</Text>
          ) : (
            <FigureTable
              label={t(`${of}.title`)}
              height={306}
              rows={rows}
              columns={[
                { title: t(`${of}.name`), cell: (row) => row.name },
                { title: t("knockOn.minutes"), cell: (row) => formatNumber(row.seconds / 60, 1), value },
                {
                  title: t("knockOn.share"),
                  cell: (row) => formatNumber((100 * row.seconds) / knock_on, 1),
                  value,
                },
              ]}
            />
          );
        }}
      </SideBySide>
    </Block>
  );
}
