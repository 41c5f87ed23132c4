import { Anchor, Checkbox, Group, NativeSelect, Stack, Text } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { formatDuration } from "@/timetable/times";
import { Loaded } from "@/ui/states";
import { type Planner, type Run, usePlanners } from "../queries";
import { OptionField } from "./OptionField";
import { fieldsOf, readOptions } from "./options";

const TIME_LIMITS = [2, 5, 15, 30, 60, 300, 900];

export function useTimeLimit() {
  return useLocalStorage({ key: "nitka/time-limit", defaultValue: 30, getInitialValueInEffect: false });
}

/** Which planners to run, and how. `runs` is null while none is ticked or an option is wrong. */
export function usePlannerChoice() {
  const { t } = useTranslation("planning");
  const planners = usePlanners();
  const [limit, setLimit] = useTimeLimit();
  const [names, setNames] = useLocalStorage<string[] | null>({
    key: "nitka/planners",
    defaultValue: null,
    getInitialValueInEffect: false,
  });
  const [typed, setTyped] = useState<Record<string, Record<string, string>>>({});
  const chosen = planners.data?.filter(({ name }, index) => names?.includes(name) ?? index === 0) ?? [];
  const runs = chosen.flatMap(({ name, options_schema }): Run[] => {
    const options = readOptions(fieldsOf(options_schema), typed[name]);
    return options ? [{ planner: name, options, time_limit: limit }] : [];
  });

  const fields = (
    <Stack gap="xs" miw={0}>
      <Stack gap="xs" role="group" aria-label={t("planners")} mah={370} style={{ overflowY: "auto" }}>
        <Loaded query={planners}>
          {(all) =>
            all.map((planner) => (
              <PlannerFields
                key={planner.name}
                planner={planner}
                ticked={chosen.includes(planner)}
                typed={typed[planner.name] ?? {}}
                onTick={(on) =>
                  setNames(
                    all
                      .filter((each) => (each === planner ? on : chosen.includes(each)))
                      .map(({ name }) => name),
                  )
                }
                onType={(texts) => setTyped({ ...typed, [planner.name]: texts })}
              />
            ))
          }
        </Loaded>
      </Stack>
      {planners.data && chosen.length === 0 && (
        <Text fz={12} c="red.9" role="alert">
          {t("tickPlanner")}
        </Text>
      )}
      <NativeSelect
        size="xs"
        label={t("timeLimit")}
        data={TIME_LIMITS.map((seconds) => ({ value: String(seconds), label: formatDuration(seconds) }))}
        value={limit}
        onChange={(event) => setLimit(Number(event.currentTarget.value))}
      />
    </Stack>
  );
  return { fields, runs: runs.length > 0 && runs.length === chosen.length ? runs : null };
}

interface Props {
  planner: Planner;
  ticked: boolean;
  typed: Record<string, string>;
  onTick: (ticked: boolean) => void;
  onType: (typed: Record<string, string>) => void;
}

function PlannerFields({ planner, ticked, typed, onTick, onType }: Props) {
  const { t } = useTranslation("planning");
  const [unfolded, setUnfolded] = useState(false);
  const fields = fieldsOf(planner.options_schema);
  const isOpen = ticked && (unfolded || !readOptions(fields, typed));
  return (
    <div>
      <Group justify="space-between" wrap="nowrap">
        <Checkbox
          size="xs"
          fw={600}
          label={planner.title}
          checked={ticked}
          onChange={(event) => onTick(event.currentTarget.checked)}
        />
        {ticked && fields.length > 0 && (
          <Anchor
            component="button"
            type="button"
            fz={12}
            aria-label={t("optionsOf", planner)}
            aria-expanded={isOpen}
            onClick={() => setUnfolded(!isOpen)}
          >
            {t("options.title")}
          </Anchor>
        )}
      </Group>
      <Stack gap={6} pl={26}>
        <Text fz={11} lh={1.3} c="dimmed">
          {planner.summary}
        </Text>
        {isOpen &&
          fields.map((field) => (
            <OptionField
              key={field.name}
              field={field}
              typed={typed[field.name]}
              onChange={(text) => onType({ ...typed, [field.name]: text })}
            />
          ))}
      </Stack>
    </div>
  );
}
