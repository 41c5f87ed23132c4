/** Short real repairs of changes that are only being tried, to put a cost on each. */
import { Loader, Text } from "@mantine/core";
import { useQueries } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, ok, onBranch, type Schemas } from "@/api/client";
import { useDraft, useEditor } from "@/features/editing";
import { collectProposal, type Run } from "@/features/planning";
import type { Change } from "@/timetable/model";
import { formatNumber } from "@/ui/dates";
import { useRepairSettings } from "./settings";

const SECONDS = 2;

type Report = Schemas["RepairReport"];
export interface Trial {
  data?: Report;
  error: Error | null;
}

async function tryOut(
  branchId: number,
  body: Schemas["NewJobRequest"],
  signal: AbortSignal,
): Promise<Report> {
  const job = await ok(api.POST("/api/v1/branches/{branch_id}/jobs/", { params: onBranch(branchId), body }));
  return (await collectProposal(branchId, job, signal)).repair!;
}

export function useTrials(trials: readonly Change[][], dates: readonly string[] | null | undefined): Trial[] {
  const { branch } = useEditor();
  const version = useDraft(({ saved }) => `${saved.base}/${saved.revision}`);
  const run: Run = { planner: "repair", ...useRepairSettings().run, time_limit: SECONDS };
  return useQueries({
    queries: trials.map((trial) => {
      const body = { ...run, trial, dates: dates && [...dates] };
      return {
        queryKey: ["branches", branch.id, "trial", version, body],
        queryFn: ({ signal }: { signal: AbortSignal }) => tryOut(branch.id, body, signal),
        staleTime: Infinity,
        retry: false,
      };
    }),
  });
}

export function TrialCost({ trial }: { trial: Trial | undefined }) {
  const { t } = useTranslation("repair");
  if (trial?.error)
    return (
      <Text span inherit c="red.9" title={trial.error.message}>
        {t("trial.failed")}
      </Text>
    );
  if (!trial?.data) return <Loader size={11} role="img" aria-label={t("trial.running")} />;
  const { cost, conflicts_left: count } = trial.data;
  return (
    <Text span inherit title={t("costHint")} c={count ? "red.9" : undefined}>
      {t(count ? "trial.left" : "cost", { cost: formatNumber(cost), count })}
    </Text>
  );
}
