import { useMutation, useQuery } from "@tanstack/react-query";
import { nanoid } from "nanoid";
import { useState } from "react";
import { api, ApiError, inProject, ok, onBranch, type Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { fetchChanges } from "@/api/versions";
import type { Resolutions } from "@/features/clashes";
import { useEditor } from "@/features/editing";
import { refreshProjects } from "@/features/projects";
import { type Timetable, withChanges } from "@/timetable/timetable";
import { notifyFailure } from "@/ui/notify";

export type Review = Schemas["MergeStanding"];

export interface Preview extends Omit<Schemas["Preview"], "source_head"> {
  source_head: string;
  /** The choices that gave it. */
  resolutions: Resolutions;
  /** The target as it is now. */
  before: Timetable;
}

const REQUEST = "/api/v1/projects/{project_id}/merge-requests/{request_id}/";
const onRequest = (project: number, request: number) => ({
  path: { project_id: project, request_id: request },
});

export function useReviews() {
  const { project } = useEditor();
  return useQuery({
    queryKey: ["projects", project.id, "reviews"],
    queryFn: () =>
      ok(api.GET("/api/v1/projects/{project_id}/merge-requests/", { params: inProject(project.id) })),
  });
}

/**
 * What a merge or a revert would do. It never changes by itself while it is being read:
 * if a head moves meanwhile, the server refuses to land it and it is fetched again.
 */
export function usePreview(ask: (resolutions: Resolutions) => Promise<Schemas["Preview"]>) {
  const { project, workingCopy } = useEditor();
  const [queryKey] = useState(() => ["previews", nanoid()]);

  async function fetchWith(resolutions: Resolutions): Promise<Preview> {
    const preview = await ask(resolutions);
    const { base, committed } = workingCopy.store.getState().draft!.saved;
    const before = withChanges(committed, await fetchChanges(project.id, base, preview.target_head));
    return { ...preview, source_head: preview.source_head ?? "", resolutions, before };
  }

  const query = useQuery({
    queryKey,
    // Choices are kept for another look: each holds only for the clash that it was made for.
    queryFn: () => fetchWith(queryClient.getQueryData<Preview>(queryKey)?.resolutions ?? {}),
    staleTime: Infinity,
    gcTime: 0,
    structuralSharing: false,
  });

  async function resolve(more: Resolutions) {
    const preview = await fetchWith({ ...query.data?.resolutions, ...more });
    if (preview.clashes.length === 0) queryClient.setQueryData(queryKey, preview);
    return preview.clashes;
  }

  return { query, resolve };
}

export type Previewing = ReturnType<typeof usePreview>;

/** Acts on a preview; if that turns out to be out of date, fetches a new one. */
export function useLanding<Input = void, Output = unknown>(
  { query }: Previewing,
  land: (preview: Preview, input: Input) => Promise<Output>,
) {
  return useMutation({
    mutationFn: (input: Input) => land(query.data!, input),
    onSuccess: refreshProjects,
    onError: (error) => error instanceof ApiError && error.status === 409 && void query.refetch(),
  });
}

export function useWithdraw(requestId: number) {
  const params = onRequest(useEditor().project.id, requestId);
  return useMutation({
    mutationFn: () => ok(api.DELETE(REQUEST, { params })),
    onSuccess: refreshProjects,
    onError: notifyFailure,
  });
}

export const previewMerge = (target: number, body: Schemas["MergeQuestionRequest"]) =>
  ok(api.POST("/api/v1/branches/{branch_id}/merge-preview/", { params: onBranch(target), body }));

export const merge = (target: number, body: Schemas["NewMergeRequest"]) =>
  ok(api.POST("/api/v1/branches/{branch_id}/merges/", { params: onBranch(target), body }));

export const askToMerge = (source: number, body: Schemas["AskRequest"]) =>
  ok(api.POST("/api/v1/branches/{branch_id}/merge-requests/", { params: onBranch(source), body }));

export const acceptRequest = (project: number, request: number, body: Schemas["AcceptanceRequest"]) =>
  ok(api.POST(`${REQUEST}accept/`, { params: onRequest(project, request), body }));

export const declineRequest = (project: number, request: number, reason: string) =>
  ok(api.POST(`${REQUEST}decline/`, { params: onRequest(project, request), body: { reason } }));

export const previewRevert = (branch: number, body: Schemas["RevertQuestionRequest"]) =>
  ok(api.POST("/api/v1/branches/{branch_id}/revert-preview/", { params: onBranch(branch), body }));

export const revertCommit = (branch: number, body: Schemas["NewRevertRequest"]) =>
  ok(api.POST("/api/v1/branches/{branch_id}/reverts/", { params: onBranch(branch), body }));
