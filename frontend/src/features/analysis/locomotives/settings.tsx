import { Button, NativeSelect, Popover, Stack } from "@mantine/core";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { fieldsOf, OptionField, readOptions, type Run, usePlanners } from "@/features/planning";
import { formatDuration } from "@/timetable/times";

const TIME_LIMITS = [10, 30, 120, 600];
/** The options that describe the type which is assumed when the timetable has none. */
const ASSUMED = ["turnaround", "light_running", "light_speed"];

/** How the planner is run. `run` is null while an option is wrong. */
export function useRunSettings() {
  const { t } = useTranslation("locomotives");
  const planners = usePlanners("locomotives").data ?? [];
  const hasTypes = useDraft((draft) => draft.timetable.locomotive_types.size > 0);
  const [{ planner, typed }, choose] = useState({
    planner: "locomotives",
    typed: {} as Record<string, string>,
  });
  const [limit, setLimit] = useState(30);
  const schema = planners.find(({ name }) => name === planner)?.options_schema ?? {};
  const asked = fieldsOf(schema).filter(({ name }) => !(hasTypes && ASSUMED.includes(name)));
  const options = readOptions(asked, typed);
  const fields = (
    <Popover position="bottom-start" shadow="md" width={320} trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="xs"
          variant="subtle"
          color={options ? undefined : "red.9"}
          leftSection={<IconAdjustmentsHorizontal size={14} />}
        >
          {t("options")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="sm">
        <Stack gap="xs">
          {asked.map((field) => (
            <OptionField
              key={field.name}
              field={field}
              typed={typed[field.name]}
              onChange={(text) => choose({ planner, typed: { ...typed, [field.name]: text } })}
            />
          ))}
          <NativeSelect
            size="xs"
            label={t("timeLimit")}
            description={t("timeLimitHint")}
            data={TIME_LIMITS.map((seconds) => ({ value: String(seconds), label: formatDuration(seconds) }))}
            value={limit}
            onChange={(event) => setLimit(Number(event.currentTarget.value))}
          />
          {planners.length > 1 && (
            <NativeSelect
              size="xs"
              label={t("planner")}
              data={planners.map(({ name, title }) => ({ value: name, label: title }))}
              value={planner}
              onChange={(event) => choose({ planner: event.currentTarget.value, typed: {} })}
            />
          )}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
  const run: Run | null = options && { planner, options, time_limit: limit };
  return { run, fields };
}
