import { Button, Checkbox, NativeSelect, Popover, Stack } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { createStore, useStore } from "zustand";
import { fieldsOf, OptionField, readOptions, type Run, usePlanners } from "@/features/planning";
import { formatDuration } from "@/timetable/times";

const TIME_LIMITS = [3, 10, 30, 60, 300];
const IN_THE_OPEN = "cancel_passenger";

/** Not kept between visits: leave to cancel passenger trains must be given anew. */
const chosen = createStore(() => ({ planner: "repair", typed: {} as Record<string, string> }));

/** How repairs are run. `run` is null while an option is wrong. */
export function useRepairSettings() {
  const { t } = useTranslation("repair");
  const planners = usePlanners("repair").data ?? [];
  const { planner, typed } = useStore(chosen);
  const [limit, setLimit] = useLocalStorage({
    key: "nitka/repair-limit",
    defaultValue: 10,
    getInitialValueInEffect: false,
  });
  const all = fieldsOf(planners.find(({ name }) => name === planner)?.options_schema ?? {});
  const options = readOptions(all, typed);
  const type = (name: string, text: string) => chosen.setState({ typed: { ...typed, [name]: text } });
  const open = all.find(({ name }) => name === IN_THE_OPEN);
  const fields = (
    <>
      {open && (
        <Checkbox
          size="xs"
          flex="none"
          label={open.title}
          checked={typed[IN_THE_OPEN] === "true"}
          onChange={(event) => type(IN_THE_OPEN, String(event.currentTarget.checked))}
        />
      )}
      <Popover position="top" shadow="md" width={340} trapFocus returnFocus>
        <Popover.Target>
          <Button
            size="compact-xs"
            variant="subtle"
            flex="none"
            color={options ? undefined : "red.9"}
            leftSection={<IconAdjustmentsHorizontal size={14} />}
          >
            {t("options", { time: formatDuration(limit) })}
          </Button>
        </Popover.Target>
        <Popover.Dropdown p="sm">
          <Stack gap="xs">
            {planners.length > 1 && (
              <NativeSelect
                size="xs"
                label={t("planner")}
                data={planners.map(({ name, title }) => ({ value: name, label: title }))}
                value={planner}
                onChange={(event) => chosen.setState({ planner: event.currentTarget.value, typed: {} })}
              />
            )}
            <NativeSelect
              size="xs"
              label={t("timeLimit")}
              data={TIME_LIMITS.map((seconds) => ({
                value: String(seconds),
                label: formatDuration(seconds),
              }))}
              value={limit}
              onChange={(event) => setLimit(Number(event.currentTarget.value))}
            />
            {all
              .filter((field) => field !== open)
              .map((field) => (
                <OptionField
                  key={field.name}
                  field={field}
                  typed={typed[field.name]}
                  onChange={(text) => type(field.name, text)}
                />
              ))}
          </Stack>
        </Popover.Dropdown>
      </Popover>
    </>
  );
  const run: Run | null = options && { planner, options, time_limit: limit };
  return { run, fields };
}
