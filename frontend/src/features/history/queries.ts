import { keepPreviousData, skipToken, useInfiniteQuery, useQuery } from "@tanstack/react-query";
import { api, atCommit, ok, onBranch } from "@/api/client";
import { useDraft, useEditor } from "@/features/editing";

export function useHistory() {
  const { branch } = useEditor();
  const head = useDraft((draft) => draft.saved.head);
  return useInfiniteQuery({
    queryKey: ["branches", branch.id, "history", head],
    queryFn: ({ pageParam }) =>
      ok(
        api.GET("/api/v1/branches/{branch_id}/history/", {
          params: { ...onBranch(branch.id), query: { offset: pageParam } },
        }),
      ),
    initialPageParam: 0,
    getNextPageParam: (page, _pages, offset) => (page.more ? offset + page.commits.length : undefined),
    placeholderData: keepPreviousData,
  });
}

export function useDifferences(since: string | undefined, commit: string) {
  const { project } = useEditor();
  return useQuery({
    queryKey: ["commits", project.id, commit, "differences", since],
    queryFn: since
      ? () =>
          ok(
            api.GET("/api/v1/projects/{project_id}/commits/{commit}/differences/", {
              params: { ...atCommit(project.id, commit), query: { since } },
            }),
          )
      : skipToken,
    staleTime: Infinity,
  });
}
