import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { fieldsOf, readOptions, type Run, RunOptions, usePlanners } from "@/features/planning";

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
    <RunOptions
      planners={planners}
      fields={asked}
      choice={{ planner, typed }}
      onChoose={choose}
      limits={TIME_LIMITS}
      limit={limit}
      limitHint={t("timeLimitHint")}
      onLimit={setLimit}
    />
  );
  const run: Run | null = options && { planner, options, time_limit: limit };
  return { run, fields };
}
