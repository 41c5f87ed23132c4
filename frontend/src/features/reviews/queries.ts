import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { api, atCommit, inProject, ok, onBranch, type Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { type Project, refreshProjects } from "@/features/projects";
import type { Change } from "@/timetable/model";
import { numbersUsedTwice } from "@/timetable/numbering";
import { fromDocument, type Timetable, withChanges } from "@/timetable/timetable";

export type Review = Schemas["Review"];
export type Standing = Schemas["ReviewStanding"];
export type Assessment = Schemas["Assessment"];
export type Shown = Assessment & { timetable: Timetable; usedTwice: string[] };

const REVIEW = "/api/v1/projects/{project_id}/reviews/{review_id}/";
const standingKey = (project: Project, id: number) => ["projects", project.id, "review", id];
const onReview = (project: Project, id: number) => ({ path: { project_id: project.id, review_id: id } });

export const isUnfinished = ({ purpose, state }: Review) =>
  state === "open" || (purpose === "release" && (state === "declined" || state === "outdated"));

export function useReviewList(project: Project) {
  return useQuery({
    queryKey: ["projects", project.id, "review-list"],
    queryFn: () => ok(api.GET("/api/v1/projects/{project_id}/reviews/", { params: inProject(project.id) })),
  });
}

export function useStanding(project: Project, id: number) {
  return useQuery({
    queryKey: standingKey(project, id),
    queryFn: () => ok(api.GET(REVIEW, { params: onReview(project, id) })),
    refetchInterval: 4000,
  });
}

/** It changes under the reader only with a new round, or when they ask for another look. */
export function useAssessment(project: Project, review: Review) {
  return useQuery({
    queryKey: ["assessments", review.id, review.round],
    async queryFn(): Promise<Shown> {
      const found = await ok(api.GET(`${REVIEW}assessment/`, { params: onReview(project, review.id) }));
      const params = atCommit(project.id, found.commit);
      const document = await ok(
        api.GET("/api/v1/projects/{project_id}/commits/{commit}/document/", { params }),
      );
      const timetable = withChanges(fromDocument(document), found.additions as Change[]);
      return { ...found, timetable, usedTwice: numbersUsedTwice(timetable) };
    },
    staleTime: Infinity,
    gcTime: 0,
    structuralSharing: false,
  });
}

export const lookAgain = () => queryClient.invalidateQueries({ queryKey: ["assessments"] });

/** Everything that a reviewer can do. Each answers with the review as it then stands. */
export function useMoves(project: Project, id: number) {
  const params = onReview(project, id);
  const onThread = (thread_id: number) => ({ path: { ...params.path, thread_id } });
  function useMove<Input>(send: (input: Input) => Promise<Standing>) {
    return useMutation({
      mutationFn: send,
      onSuccess(standing) {
        queryClient.setQueryData(standingKey(project, id), standing);
        void refreshProjects();
      },
    });
  }
  return {
    signOff: useMove((body: Schemas["SignOffRequest"]) =>
      ok(api.POST(`${REVIEW}sign-offs/`, { params, body })),
    ),
    approve: useMove((body: Schemas["ApprovalRequest"]) =>
      ok(api.POST(`${REVIEW}approval/`, { params, body })),
    ),
    sendBack: useMove((reason: string) => ok(api.POST(`${REVIEW}return/`, { params, body: { reason } }))),
    withdraw: useMove<void>(() => ok(api.DELETE(REVIEW, { params }))),
    startThread: useMove((body: Schemas["NewThreadRequest"]) =>
      ok(api.POST(`${REVIEW}threads/`, { params, body })),
    ),
    reply: useMove(({ thread, text }: { thread: number; text: string }) =>
      ok(api.POST(`${REVIEW}threads/{thread_id}/comments/`, { params: onThread(thread), body: { text } })),
    ),
    resolve: useMove(({ thread, resolved }: { thread: number; resolved: boolean }) =>
      ok(api.PUT(`${REVIEW}threads/{thread_id}/`, { params: onThread(thread), body: { resolved } })),
    ),
  };
}

export type Moves = ReturnType<typeof useMoves>;

export function useSubmissionPreview(
  trunk: number,
  query: { commit: string; first?: string; last?: string },
) {
  return useQuery({
    queryKey: ["submission-preview", trunk, query],
    queryFn: () =>
      ok(
        api.GET("/api/v1/branches/{branch_id}/submission-preview/", {
          params: { ...onBranch(trunk), query },
        }),
      ),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

export function useLatestCommits(trunk: number) {
  const params = { ...onBranch(trunk), query: { all_branches: false, limit: 20 } };
  return useQuery({
    queryKey: ["latest-commits", trunk],
    queryFn: () => ok(api.GET("/api/v1/branches/{branch_id}/history/", { params })),
    gcTime: 0,
  });
}

export function useSubmit(trunk: number) {
  return useMutation({
    mutationFn: (body: Schemas["SubmissionRequest"]) =>
      ok(api.POST("/api/v1/branches/{branch_id}/submissions/", { params: onBranch(trunk), body })),
    onSuccess: refreshProjects,
  });
}

export function useChains(project: Project) {
  return useQuery({
    queryKey: ["projects", project.id, "chains"],
    queryFn: () => ok(api.GET("/api/v1/projects/{project_id}/chains/", { params: inProject(project.id) })),
  });
}

export function useSetChains(project: Project) {
  return useMutation({
    mutationFn: (body: Schemas["Chains"]) =>
      ok(api.PUT("/api/v1/projects/{project_id}/chains/", { params: inProject(project.id), body })),
    onSuccess: refreshProjects,
  });
}
