import { skipToken, useMutation, useQuery } from "@tanstack/react-query";
import { api, ok, onBranch, type Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { useEditor, useSocketMessages } from "@/features/editing";
import { notifyFailure } from "@/ui/notify";

export type Job = Schemas["Job"];

export const isActive = (job: Job) => job.state === "queued" || job.state === "running";

const jobsKey = (branchId: number) => ["branches", branchId, "jobs"];
const onJob = (branchId: number, job: number) => ({ path: { branch_id: branchId, job_id: job } });

export function usePlanners() {
  return useQuery({ queryKey: ["planners"], queryFn: () => ok(api.GET("/api/v1/planners/")) });
}

export function useJobs() {
  const { branch } = useEditor();
  const queryKey = jobsKey(branch.id);
  useSocketMessages((message) => {
    if (message.type !== "job" || message.branch !== branch.id) return;
    const jobs = queryClient.getQueryData<Job[]>(queryKey);
    const known = jobs?.find((job) => job.id === message.job);
    if (known?.state === message.state && !queryClient.isFetching({ queryKey })) {
      queryClient.setQueryData(
        queryKey,
        jobs!.map((job) => (job === known ? { ...job, progress: message.progress } : job)),
      );
    } else if (known?.state !== message.state) {
      void queryClient.invalidateQueries({ queryKey });
    }
  });
  return useQuery({
    queryKey,
    queryFn: () => ok(api.GET("/api/v1/branches/{branch_id}/jobs/", { params: onBranch(branch.id) })),
    // Progress comes by socket. Asking now and then also has the server look for jobs that a worker lost.
    refetchInterval: (query) => (query.state.data?.some(isActive) ? 5000 : false),
  });
}

function useJobMutation<Input, Output>(send: (input: Input, branchId: number) => Promise<Output>) {
  const { branch } = useEditor();
  return useMutation({
    mutationFn: (input: Input) => send(input, branch.id),
    onError: notifyFailure,
    onSuccess: () => queryClient.invalidateQueries({ queryKey: jobsKey(branch.id) }),
  });
}

export function useStartJob() {
  const { workingCopy } = useEditor();
  return useJobMutation((body: Schemas["NewJobRequest"], branchId) =>
    workingCopy.afterSaving(() =>
      ok(api.POST("/api/v1/branches/{branch_id}/jobs/", { params: onBranch(branchId), body })),
    ),
  );
}

export function useStopJob() {
  return useJobMutation((job: number, branchId) =>
    ok(api.POST("/api/v1/branches/{branch_id}/jobs/{job_id}/stop/", { params: onJob(branchId, job) })),
  );
}

export function useDeleteJob() {
  return useJobMutation((job: number, branchId) =>
    ok(api.DELETE("/api/v1/branches/{branch_id}/jobs/{job_id}/", { params: onJob(branchId, job) })),
  );
}

export function useProposal(job: Job | undefined) {
  const { branch } = useEditor();
  return useQuery({
    queryKey: ["branches", branch.id, "proposals", job?.id],
    queryFn:
      job?.state === "done"
        ? () =>
            ok(
              api.GET("/api/v1/branches/{branch_id}/jobs/{job_id}/proposal/", {
                params: onJob(branch.id, job.id),
              }),
            )
        : skipToken,
    staleTime: Infinity,
  });
}
