import { api, ok } from "@/api/client";
import type { Job, Proposal } from "./queries";

const ASK_EVERY_MS = 300;

/** Waits for a job that nobody is to accept, and deletes it whatever happens. */
export async function collectProposal(
  branchId: number,
  job: Job,
  signal: AbortSignal,
  onNews?: (job: Job) => void,
): Promise<Proposal> {
  const params = { path: { branch_id: branchId, job_id: job.id } };
  try {
    while (job.state !== "done") {
      if (job.state === "failed") throw new Error(job.failure);
      await new Promise((resolve) => setTimeout(resolve, ASK_EVERY_MS));
      job = await ok(api.GET("/api/v1/branches/{branch_id}/jobs/{job_id}/", { params, signal }));
      onNews?.(job);
    }
    return await ok(api.GET("/api/v1/branches/{branch_id}/jobs/{job_id}/proposal/", { params, signal }));
  } finally {
    void api.DELETE("/api/v1/branches/{branch_id}/jobs/{job_id}/", { params }).catch(() => {});
  }
}
