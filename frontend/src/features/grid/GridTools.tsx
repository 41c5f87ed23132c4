import { Box, Checkbox, SegmentedControl } from "@mantine/core";
import { IconLayoutRows, IconSortAscendingNumbers } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import type { Line } from "@/timetable/model";
import { stationName } from "@/timetable/timetable";
import { useAddress } from "@/ui/address";
import { IconButton } from "@/ui/IconButton";
import { Legend } from "@/ui/ViewFrame";
import classes from "./Grid.module.css";
import { type Table, WAYS } from "./table";
import { Time } from "./TimeCell";

const time = 14 * 3600 + 35 * 60;
const SAMPLES = [
  ["stop", {}],
  ["pass", { passes: true }],
  ["estimated", { passes: true, estimated: true }],
  ["technical", { technical: true }],
  ["number", { number: "2" }],
  ["day", { day: 1 }],
  ["changed", { change: { was: undefined } }],
] as const;

interface Props {
  line: Line;
  table: Table;
  ripple: boolean;
  onRipple: (ripple: boolean) => void;
}

export function GridTools({ line, table, ripple, onRipple }: Props) {
  const { t } = useTranslation("grid");
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const [, go] = useAddress();
  // Round a circle both ways lead to the same end, so the station before it tells them apart.
  const inset = Number(line.stations[0] === line.stations.at(-1));
  const towards = (index: number) => `→ ${stationName(timetable, line.stations.at(index) ?? "")}`;
  const labels = { down: towards(-1 - inset), up: towards(inset), both: t("bothWays") };
  return (
    <>
      <SegmentedControl
        size="xs"
        flex="none"
        aria-label={t("direction")}
        classNames={{ innerLabel: classes.way }}
        data={WAYS.map((value) => ({ value, label: labels[value] }))}
        value={table.way}
        onChange={(way) => go({ way })}
      />
      <IconButton
        icon={IconLayoutRows}
        label={t("allArrivals")}
        pressed={table.allArrivals}
        onClick={() => go({ arrivals: table.allArrivals ? null : "all" })}
      />
      {table.sort && <IconButton icon={IconSortAscendingNumbers} label={t("sort")} onClick={table.sort} />}
      <Box flex={1} />
      {canEdit && (
        <Checkbox
          size="xs"
          label={t("ripple")}
          checked={ripple}
          onChange={(event) => onRipple(event.currentTarget.checked)}
        />
      )}
      <Legend
        items={SAMPLES.map(([name, facts]) => [
          t(`legend.${name}`),
          <Time key={name} time={time} {...facts} />,
        ])}
      />
    </>
  );
}
