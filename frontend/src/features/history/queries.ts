import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { deepEqual } from "fast-equals";
import { useTranslation } from "react-i18next";
import { api, atCommit, ok, onBranch } from "@/api/client";
import { subjectOf, useCommitQuery } from "@/api/versions";
import { useDraft, useEditor } from "@/features/editing";
import type { Train } from "@/timetable/model";
import { formatMoment } from "@/ui/dates";

export interface Filter {
  all_branches: boolean;
  author?: string;
  train?: string;
}

export function useHistory(filter: Filter) {
  const { project, branch } = useEditor();
  return useInfiniteQuery({
    queryKey: ["projects", project.id, "history", branch.id, filter],
    queryFn: ({ pageParam }) =>
      ok(
        api.GET("/api/v1/branches/{branch_id}/history/", {
          params: { ...onBranch(branch.id), query: { ...filter, offset: pageParam } },
        }),
      ),
    initialPageParam: 0,
    getNextPageParam: (page, _pages, offset) => (page.more ? offset + page.commits.length : undefined),
    placeholderData: keepPreviousData,
  });
}

/** For each call of the train, a line on who last changed it. */
export function useCallAuthors(train: Train, enabled: boolean): ReadonlyMap<string, string> | undefined {
  const { t } = useTranslation("history");
  const { project } = useEditor();
  const base = useDraft((draft) => draft.saved.base);
  const committed = useDraft((draft) => draft.saved.committed.trains.get(train.id));
  const { data } = useCommitQuery(project.id, enabled ? base : null, ["last-changes", train.id], (commit) =>
    ok(
      api.GET("/api/v1/projects/{project_id}/commits/{commit}/last-changes/", {
        params: { ...atCommit(project.id, commit), query: { train: train.id } },
      }),
    ),
  );
  if (!data) return undefined;
  const notes = new Map(
    data.map(({ call, commit }) => [
      call,
      `${commit.author.name}, ${formatMoment(commit.time)}: ${subjectOf(commit)}`,
    ]),
  );
  for (const call of train.calls) {
    if (
      !deepEqual(
        call,
        committed?.calls.find(({ id }) => id === call.id),
      )
    )
      notes.set(call.id ?? "", t("uncommitted"));
  }
  return notes;
}
