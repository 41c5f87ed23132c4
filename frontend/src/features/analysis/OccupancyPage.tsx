import { Box, Group } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { formatDate } from "@/ui/dates";
import { Loaded } from "@/ui/states";
import { shown } from "./figures";
import classes from "./HeatMap.module.css";
import { Block, Figure, Sheet, SideBySide } from "./parts";
import { useOccupancy } from "./queries";
import { useSides } from "./subject";

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
/** From each share on, its colour. Over a whole hour means that trains conflict. */
const SCALE = [
  { from: 0, background: "#f6f8fb", color: "#26241f" },
  { from: 0.2, background: "#dce8f8", color: "#26241f" },
  { from: 0.4, background: "#b7cff0", color: "#26241f" },
  { from: 0.6, background: "#8fb4e7", color: "#26241f" },
  { from: 0.75, background: "#3570bd", color: "white" },
  { from: 0.9, background: "#173c6d", color: "white" },
  { from: 1.005, background: "#c92a2a", color: "white" },
];

function look(share: number) {
  const { background, color } = SCALE.findLast(({ from }) => share >= from)!;
  return { background, color };
}

const percent = (share: number) => shown(100 * share);

export function OccupancyPage() {
  const { t } = useTranslation("analysis");
  const sides = useSides();
  const query = useOccupancy();
  const date = query.data?.[0]?.date;
  const legend = SCALE.map(({ from }) => (
    <Box key={from} px={8} fz={11} style={look(from)}>
      {from > 1 ? t("occupancy.over") : t("occupancy.from", { percent: percent(from) })}
    </Box>
  ));
  const day = date && !sides[0]!.query.date ? t("busiestDay", { date: formatDate(date) }) : "";
  return (
    <Sheet>
      <Block
        title={t("occupancy.title")}
        definition={`${t("occupancy.mean")} ${day}`}
        tools={<Group gap={1}>{legend}</Group>}
      >
        <Loaded query={query}>
          {(all) => (
            <SideBySide>
              {(index) => <HeatMap rows={all[index]!.stretches} isNarrow={all.length > 1} />}
            </SideBySide>
          )}
        </Loaded>
      </Block>
    </Sheet>
  );
}

function HeatMap({ rows, isNarrow }: { rows: readonly Schemas["StretchOccupancy"][]; isNarrow: boolean }) {
  const { t } = useTranslation("analysis");
  const [busiest] = rows.filter(({ day }) => day !== null).toSorted((a, b) => b.day! - a.day!);
  return (
    <>
      {busiest && (
        <Group mb="xs">
          <Figure label={t("occupancy.busiest")} value={`${percent(busiest.day!)}%`} note={busiest.name} />
        </Group>
      )}
      <table className={classes.map} data-narrow={isNarrow || undefined} aria-label={t("occupancy.title")}>
        <thead>
          <tr>
            <td style={{ width: isNarrow ? "30%" : "22%" }} />
            {HOURS.map((hour) =>
              isNarrow && hour % 3 ? null : (
                <th
                  key={hour}
                  colSpan={isNarrow ? 3 : 1}
                  style={{ textAlign: isNarrow ? "left" : undefined }}
                >
                  {String(hour).padStart(2, "0")}
                </th>
              ),
            )}
            <th style={{ width: 44 }}>{t("occupancy.day")}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, hours, day }, index) => (
            <tr key={index}>
              <th scope="row" title={name}>
                {name}
              </th>
              {hours && day !== null ? (
                <>
                  {hours.map((share, hour) => (
                    <td
                      key={hour}
                      className={classes.hour}
                      style={look(share)}
                      title={`${name}, ${hour}:00: ${percent(share)}%`}
                    >
                      {share > 0 && percent(share)}
                    </td>
                  ))}
                  <td style={{ ...look(day), fontWeight: 600 }}>{percent(day)}</td>
                </>
              ) : (
                <td colSpan={HOURS.length + 1}>{t("capacity.lacks.tracks")}</td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
