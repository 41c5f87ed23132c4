import { skipToken, useQuery } from "@tanstack/react-query";
import type { Change } from "@/timetable/model";
import { api, atCommit, ok, onBranch } from "./client";

/** What turns the version `since` into `commit`. */
export async function fetchChanges(projectId: number, since: string, commit: string): Promise<Change[]> {
  if (since === commit) return [];
  const params = { ...atCommit(projectId, commit), query: { since } };
  return (await ok(
    api.GET("/api/v1/projects/{project_id}/commits/{commit}/changes/", { params }),
  )) as Change[];
}

export function fetchDifferences(projectId: number, since: string, commit: string) {
  const params = { ...atCommit(projectId, commit), query: { since } };
  return ok(api.GET("/api/v1/projects/{project_id}/commits/{commit}/differences/", { params }));
}

/** Anything about a commit, which never changes and so is asked once. */
export function useCommitQuery<T>(
  projectId: number,
  commit: string | null,
  key: readonly unknown[],
  fetch: (commit: string) => Promise<T>,
) {
  return useQuery({
    queryKey: ["commits", projectId, commit, ...key],
    queryFn: commit ? () => fetch(commit) : skipToken,
    staleTime: Infinity,
  });
}

export function useCommitInfo(projectId: number, commit: string | null) {
  return useCommitQuery(projectId, commit, [], (id) =>
    ok(api.GET("/api/v1/projects/{project_id}/commits/{commit}/", { params: atCommit(projectId, id) })),
  );
}

/** Of a branch, and of the others of its timetable. */
export function useRecentCommits(projectId: number, branchId: number) {
  const params = { ...onBranch(branchId), query: { all_branches: true, limit: 100 } };
  return useQuery({
    queryKey: ["projects", projectId, "recent", branchId],
    queryFn: () => ok(api.GET("/api/v1/branches/{branch_id}/history/", { params })),
  });
}

/** The first line of a commit's message. */
export function subjectOf(commit: { message: string }): string {
  return commit.message.split("\n")[0]!;
}
