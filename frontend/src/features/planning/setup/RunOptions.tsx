import { Button, NativeSelect, Popover, Stack } from "@mantine/core";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { formatDuration } from "@/timetable/times";
import { OptionField } from "./OptionField";
import { type Field, readOptions } from "./options";

interface Choice {
  planner: string;
  typed: Record<string, string>;
}

interface Props {
  planners: readonly { name: string; title: string }[];
  fields: Field[];
  choice: Choice;
  onChoose: (choice: Choice) => void;
  limits: readonly number[];
  limit: number;
  limitHint?: string;
  onLimit: (seconds: number) => void;
}

/** The planner, time limit and options of a task that one planner does at a time. */
export function RunOptions({ planners, fields, choice, onChoose, limits, limit, limitHint, onLimit }: Props) {
  const { t } = useTranslation("planning");
  const { planner, typed } = choice;
  return (
    <Popover shadow="md" width={340} trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="compact-xs"
          variant="subtle"
          flex="none"
          color={readOptions(fields, typed) ? undefined : "red.9"}
          leftSection={<IconAdjustmentsHorizontal size={14} />}
        >
          {t("runOptions.options", { time: formatDuration(limit) })}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="sm">
        <Stack gap="xs">
          {planners.length > 1 && (
            <NativeSelect
              size="xs"
              label={t("runOptions.planner")}
              data={planners.map(({ name, title }) => ({ value: name, label: title }))}
              value={planner}
              onChange={(event) => onChoose({ planner: event.currentTarget.value, typed: {} })}
            />
          )}
          <NativeSelect
            size="xs"
            label={t("runOptions.timeLimit")}
            description={limitHint}
            data={limits.map((seconds) => ({ value: String(seconds), label: formatDuration(seconds) }))}
            value={limit}
            onChange={(event) => onLimit(Number(event.currentTarget.value))}
          />
          {fields.map((field) => (
            <OptionField
              key={field.name}
              field={field}
              typed={typed[field.name]}
              onChange={(text) => onChoose({ planner, typed: { ...typed, [field.name]: text } })}
            />
          ))}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
