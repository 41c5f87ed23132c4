import {
  ActionIcon,
  Box,
  Checkbox,
  Group,
  NativeSelect,
  Popover,
  ScrollArea,
  SegmentedControl,
  Stack,
  Text,
  Tooltip,
} from "@mantine/core";
import { IconBarrierBlock, IconLayoutList, IconMarquee2 } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useStore } from "zustand";
import type { Reach } from "@/timetable/retiming";
import { formatDuration, formatTime } from "@/timetable/times";
import { IconButton } from "@/ui/IconButton";
import classes from "./Graph.module.css";
import type { Axis } from "./scene/axis";
import { REACHES, type Settings, STEPS, useZoomInAddress } from "./settings";
import { useGraphKeys } from "./shortcuts";
import type { Stage } from "./stage";
import { HOUR } from "./view/ticks";

interface Props {
  stage: Stage;
  axis: Axis;
  settings: Settings;
  editable: boolean;
}

const DAY_STARTS = Array.from({ length: 24 }, (_, hour) => hour * HOUR);

/** The strip under the main graph. */
export function Controls({ stage, axis, settings, editable }: Props) {
  const { t } = useTranslation("graph");
  const { framing, closing } = useStore(stage.tools);
  useZoomInAddress(stage);
  useGraphKeys(stage, settings, editable);
  return (
    <Group className={classes.controls} gap={6} wrap="nowrap" role="group" aria-label={t("controls.name")}>
      <IconButton
        size={24}
        icon={IconMarquee2}
        label={t("controls.frame")}
        pressed={framing}
        onClick={() => stage.tools.setState({ framing: !framing, closing: false })}
      />
      {editable && (
        <>
          <IconButton
            size={24}
            icon={IconBarrierBlock}
            label={t("controls.possession")}
            pressed={closing}
            onClick={() => stage.tools.setState({ framing: false, closing: !closing })}
          />
          <Text className={classes.caption}>{t("reach.label")}</Text>
          <Tooltip label={t("reach.hint")}>
            <SegmentedControl<Reach>
              size="xs"
              p={2}
              flex="none"
              classNames={{ label: classes.reach }}
              aria-label={t("reach.name")}
              data={REACHES.map((value) => ({ value, label: t(`reach.${value}`) }))}
              value={settings.reach}
              onChange={settings.setReach}
            />
          </Tooltip>
          <SecondsSelect
            label={t("controls.step")}
            choices={STEPS}
            format={formatDuration}
            value={settings.step}
            onChange={settings.setStep}
          />
        </>
      )}
      <Box flex={1} />
      <SecondsSelect
        label={t("controls.dayStart")}
        choices={DAY_STARTS}
        format={formatTime}
        value={settings.dayStart}
        onChange={settings.setDayStart}
      />
      <OpenStations axis={axis} settings={settings} />
    </Group>
  );
}

interface SelectProps {
  label: string;
  choices: readonly number[];
  format: (seconds: number) => string;
  value: number;
  onChange: (seconds: number) => void;
}

function SecondsSelect({ label, choices, format, value, onChange }: SelectProps) {
  return (
    <NativeSelect
      size="xs"
      label={label}
      classNames={{ root: classes.select, label: classes.label }}
      data={choices.map((seconds) => ({ value: String(seconds), label: format(seconds) }))}
      value={value}
      onChange={(event) => onChange(Number(event.currentTarget.value))}
    />
  );
}

/** The arrows by the stations' names do the same; this also reaches those whose names do not fit. */
function OpenStations({ axis, settings }: Pick<Props, "axis" | "settings">) {
  const { t } = useTranslation("graph");
  const rows = [...axis.rowsOf.values()].map((own) => own[0]!).filter(({ lanes }) => lanes.length > 0);
  return (
    <Popover position="top-end" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <ActionIcon
          size={24}
          variant="subtle"
          color="gray.7"
          aria-label={t("controls.open")}
          title={t("controls.open")}
        >
          <IconLayoutList size={17} stroke={1.7} />
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown p="xs" maw={280}>
        <ScrollArea.Autosize mah="50vh" type="auto">
          <Checkbox.Group
            size="xs"
            label={t("controls.open")}
            value={[...settings.open]}
            onChange={settings.setOpen}
          >
            <Stack gap={8} p={4}>
              {rows.map(({ id, name }) => (
                <Checkbox key={id} value={id} size="xs" label={name} />
              ))}
              {rows.length === 0 && <Text size="xs">{t("controls.noTracks")}</Text>}
            </Stack>
          </Checkbox.Group>
        </ScrollArea.Autosize>
      </Popover.Dropdown>
    </Popover>
  );
}
