import { Checkbox } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { createStore, useStore } from "zustand";
import { fieldsOf, readOptions, type Run, RunOptions, usePlanners } from "@/features/planning";

const TIME_LIMITS = [3, 10, 30, 60, 300];
const IN_THE_OPEN = "cancel_passenger";

/** Not kept between visits: leave to cancel passenger trains must be given anew. */
const chosen = createStore(() => ({ planner: "repair", typed: {} as Record<string, string> }));

/** How repairs are run. `run` is null while an option is wrong. */
export function useRepairSettings() {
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
      <RunOptions
        planners={planners}
        fields={all.filter((field) => field !== open)}
        choice={{ planner, typed }}
        onChoose={chosen.setState}
        limits={TIME_LIMITS}
        limit={limit}
        onLimit={setLimit}
      />
    </>
  );
  const run: Run | null = options && { planner, options, time_limit: limit };
  return { run, fields };
}
