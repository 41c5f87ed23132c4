import { queryOptions, skipToken, useMutation, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { api, ok, onBranch, type Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { useDraftQuery, useEditor, useSocketMessages } from "@/features/editing";
import type { PathRequest } from "@/timetable/model";
import { useAddress } from "@/ui/address";
import { notifyFailure } from "@/ui/notify";
import { keepRequests, newBatch, type Task } from "./batches";

export type Job = Schemas["Job"];
export type Planner = Schemas["Planner"];
export type Proposal = Schemas["Proposal"];
export type Unmet = Schemas["Unmet"];
export type Run = Pick<Schemas["NewJobRequest"], "planner" | "options" | "time_limit">;

export const isActive = (job: Job) => job.state === "queued" || job.state === "running";

/** Longer than a planner takes to load, unless it has to be compiled. */
export const isSlowToStart = (job: Job) => job.state === "running" && !job.progress && job.seconds > 8;

const jobsKey = (branchId: number) => ["branches", branchId, "jobs"];
const onJob = (branchId: number, job: number) => ({ path: { branch_id: branchId, job_id: job } });

export const startJob = (branchId: number, body: Schemas["NewJobRequest"]) =>
  ok(api.POST("/api/v1/branches/{branch_id}/jobs/", { params: onBranch(branchId), body }));

const deleteJob = (job: number, branchId: number) =>
  ok(api.DELETE("/api/v1/branches/{branch_id}/jobs/{job_id}/", { params: onJob(branchId, job) }));

export function usePlanners(task: Planner["task"] = "paths") {
  return useQuery({
    queryKey: ["planners"],
    queryFn: () => ok(api.GET("/api/v1/planners/")),
    select: (planners) => planners.filter((planner) => planner.task === task),
  });
}

export function useJobs() {
  const { branch, commit } = useEditor();
  const queryKey = jobsKey(branch.id);
  useSocketMessages((message) => {
    if (message.type !== "job" || message.branch !== branch.id) return;
    const { job: id, state, progress, seconds } = message;
    const known = queryClient.getQueryData<Job[]>(queryKey)?.find((job) => job.id === id);
    queryClient.setQueryData<Job[]>(queryKey, (jobs) =>
      jobs?.map((job) => (job === known ? { ...job, state, progress, seconds } : job)),
    );
    // Messages come faster than a busy server answers, so only a change of state may restart a fetch.
    if (known?.state !== state)
      void queryClient.invalidateQueries({ queryKey }, { cancelRefetch: Boolean(known) });
  });
  return useQuery({
    queryKey,
    enabled: !commit,
    queryFn: () => ok(api.GET("/api/v1/branches/{branch_id}/jobs/", { params: onBranch(branch.id) })),
    // Progress comes by socket. Asking now and then also has the server look for jobs that a worker lost.
    refetchInterval: (query) => (query.state.data?.some(isActive) ? 5000 : false),
  });
}

/** The jobs of one task whose proposals are for the working copy, newest first. */
export function useJobsOf(task: Job["task"]) {
  const query = useJobs();
  const data = useMemo(
    () => query.data?.filter((job) => job.task === task && job.basis === "working_copy"),
    [query.data, task],
  );
  return { data, error: query.error, refetch: query.refetch };
}

export function useJobMutation<Input, Output>(
  send: (input: Input, branchId: number) => Promise<Output>,
  onError?: (error: Error) => void,
) {
  const { branch } = useEditor();
  return useMutation({
    mutationFn: (input: Input) => send(input, branch.id),
    onError,
    onSettled: () => queryClient.invalidateQueries({ queryKey: jobsKey(branch.id) }),
  });
}

/** Starts all the runs on the task or none, and shows the first one's proposal when it comes. */
export function useStartJobs() {
  const { workingCopy } = useEditor();
  const [, go] = useAddress();
  return useJobMutation(({ task: { kind, ...scope }, runs }: { task: Task; runs: Run[] }, branchId) =>
    workingCopy.afterSaving(async () => {
      const batch = newBatch(kind);
      const started: number[] = [];
      try {
        for (const run of runs) started.push((await startJob(branchId, { ...scope, ...run, batch })).id);
      } catch (error) {
        await Promise.allSettled(started.map((job) => deleteJob(job, branchId)));
        throw error;
      }
      if (kind === "pairs") keepRequests(batch, scope.extra_requests ?? []);
      go({ tab: "planners", proposal: String(started[0]), review: null });
    }),
  );
}

export function useStopJob() {
  return useJobMutation(
    (job: number, branchId) =>
      ok(api.POST("/api/v1/branches/{branch_id}/jobs/{job_id}/stop/", { params: onJob(branchId, job) })),
    notifyFailure,
  );
}

export function useDeleteJob() {
  return useJobMutation(deleteJob, notifyFailure);
}

export function proposalQuery(branchId: number, job: Job | undefined) {
  return queryOptions({
    queryKey: ["branches", branchId, "proposals", job?.id],
    queryFn:
      job?.state === "done"
        ? () =>
            ok(
              api.GET("/api/v1/branches/{branch_id}/jobs/{job_id}/proposal/", {
                params: onJob(branchId, job.id),
              }),
            )
        : skipToken,
    staleTime: Infinity,
  });
}

/** One path for the request, sought again whenever the working copy changes. */
export function usePath(request: PathRequest | null) {
  const { branch } = useEditor();
  return useDraftQuery(
    ["path", request],
    (signal) =>
      ok(
        api.POST("/api/v1/branches/{branch_id}/working-copy/path/", {
          params: onBranch(branch.id),
          body: { request: request! },
          signal,
        }),
      ),
    request !== null,
  );
}
