/** Short real repairs of changes that are only being tried, to put a cost on each. */
import { Loader, Text } from "@mantine/core";
import { useQueries } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api, ok, onBranch, type Schemas } from "@/api/client";
import { useDraft, useEditor } from "@/features/editing";
import type { Run } from "@/features/planning";
import type { Change } from "@/timetable/model";
import { formatNumber } from "@/ui/dates";
import { useRepairSettings } from "./settings";

const SECONDS = 2;
const ASK_EVERY_MS = 300;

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
  let job = await ok(api.POST("/api/v1/branches/{branch_id}/jobs/", { params: onBranch(branchId), body }));
  const params = { path: { branch_id: branchId, job_id: job.id } };
  try {
    while (job.state !== "done") {
      if (job.state === "failed") throw new Error(job.failure);
      await new Promise((resolve) => setTimeout(resolve, ASK_EVERY_MS));
      job = await ok(api.GET("/api/v1/branches/{branch_id}/jobs/{job_id}/", { params, signal }));
    }
    return (await ok(api.GET("/api/v1/branches/{branch_id}/jobs/{job_id}/proposal/", { params, signal })))
      .repair!;
  } finally {
    void api.DELETE("/api/v1/branches/{branch_id}/jobs/{job_id}/", { params }).catch(() => {});
  }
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
