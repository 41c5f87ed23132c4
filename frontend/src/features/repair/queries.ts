import { useQueries } from "@tanstack/react-query";
import { api, ok, onBranch, type Schemas } from "@/api/client";
import { useDraft, useDraftQuery, useEditor } from "@/features/editing";
import { collectProposal, type Run, startJob } from "@/features/planning";
import type { Change } from "@/timetable/model";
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
  const job = await startJob(branchId, body);
  return (await collectProposal(branchId, job, signal)).repair!;
}

/** Short real repairs of changes that are only being tried, to put a cost on each. */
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

export function useStartTimes(body: Schemas["StartTimesQueryRequest"], isWanted: boolean) {
  const params = onBranch(useEditor().branch.id);
  return useDraftQuery(
    ["start-times", body],
    (signal) =>
      ok(api.POST("/api/v1/branches/{branch_id}/working-copy/start-times/", { params, body, signal })),
    isWanted,
  );
}

export function useLineUps(body: Schemas["LineUpsQueryRequest"]) {
  const params = onBranch(useEditor().branch.id);
  return useDraftQuery(["line-ups", body], (signal) =>
    ok(api.POST("/api/v1/branches/{branch_id}/working-copy/line-ups/", { params, body, signal })),
  );
}
