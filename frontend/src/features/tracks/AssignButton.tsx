import { Button, Group, NativeSelect, Popover, Stack, Text } from "@mantine/core";
import { IconWand } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { fieldsOf, OptionField, readOptions, usePlanners } from "@/features/planning";
import type { Station } from "@/timetable/model";
import { formatDuration } from "@/timetable/times";
import { Loaded } from "@/ui/states";
import { useStartAssignment } from "./assignment";

const TIME_LIMITS = [10, 30, 60, 300].map(String);
/** The option that the two buttons set. */
const STATIONS = "stations";

/** Runs a planner of tracks, for this station or for all. */
export function AssignButton({ station }: { station: Station }) {
  const { t } = useTranslation("tracks");
  const planners = usePlanners("tracks");
  const start = useStartAssignment();
  const [isOpen, setOpen] = useState(false);
  const [{ name, typed }, choose] = useState({ name: "tracks", typed: {} as Record<string, string> });
  const [limit, setLimit] = useState("30");
  const all = fieldsOf(planners.data?.find((each) => each.name === name)?.options_schema ?? {});
  const fields = all.filter((field) => field.name !== STATIONS);
  const options = readOptions(fields, typed);

  function run(more: object) {
    setOpen(false);
    start.mutate({ planner: name, options: { ...options, ...more }, time_limit: Number(limit) });
  }

  return (
    <Popover
      opened={isOpen}
      onChange={setOpen}
      position="bottom-start"
      shadow="md"
      width={380}
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button
          size="xs"
          variant="default"
          flex="none"
          leftSection={<IconWand size={14} />}
          loading={start.isPending}
          onClick={() => setOpen(!isOpen)}
        >
          {t("planner.open")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="sm">
        <Loaded query={planners}>
          {(list) => (
            <Stack gap="xs">
              <Text fz={12}>{t("planner.about")}</Text>
              {list.length > 1 && (
                <NativeSelect
                  size="xs"
                  label={t("planner.planner")}
                  value={name}
                  data={list.map((each) => ({ value: each.name, label: each.title }))}
                  onChange={({ currentTarget }) => choose({ name: currentTarget.value, typed: {} })}
                />
              )}
              {fields.map((field) => (
                <OptionField
                  key={field.name}
                  field={field}
                  typed={typed[field.name]}
                  onChange={(text) => choose({ name, typed: { ...typed, [field.name]: text } })}
                />
              ))}
              <NativeSelect
                size="xs"
                label={t("planner.timeLimit")}
                value={limit}
                data={TIME_LIMITS.map((value) => ({ value, label: formatDuration(Number(value)) }))}
                onChange={({ currentTarget }) => setLimit(currentTarget.value)}
              />
              <Group gap="xs" justify="end">
                <Button size="xs" variant="default" disabled={!options} onClick={() => run({})}>
                  {t("planner.everywhere")}
                </Button>
                {all.length > fields.length && (
                  <Button
                    size="xs"
                    disabled={!options || !station.tracks?.length}
                    onClick={() => run({ [STATIONS]: [station.id] })}
                  >
                    {t("planner.here", { station: station.name })}
                  </Button>
                )}
              </Group>
            </Stack>
          )}
        </Loaded>
      </Popover.Dropdown>
    </Popover>
  );
}
