import { useCallback } from "react";
import { api, atCommit, ok, onBranch } from "@/api/client";
import { comesInParts, useDraft, useDraftQuery, useEditor } from "@/features/editing";
import type { Change, Conflict, Slack, Train } from "@/timetable/model";
import { inVariant } from "@/timetable/variants";

const PREVIEW_LIMIT = 200;
/** Of a large timetable's conflicts that are neither on the line in view nor the user's own. */
const MOST_ELSEWHERE = 20;

/** The conflicts of the version in view, those on `line` first. With a `date`, only that day's. */
export function useConflicts(line: string, date: string | null) {
  const { project, branch, commit } = useEditor();
  const elsewhere = useDraft(({ timetable }) => (comesInParts(timetable) ? MOST_ELSEWHERE : undefined));
  const query = { line: line || undefined, date: date ?? undefined, elsewhere };
  return useDraftQuery(["conflicts", line, date], (signal) =>
    commit
      ? ok(
          api.GET("/api/v1/projects/{project_id}/commits/{commit}/conflicts/", {
            params: { ...atCommit(project.id, commit), query },
            signal,
          }),
        )
      : ok(
          api.GET("/api/v1/branches/{branch_id}/working-copy/conflicts/", {
            params: { ...onBranch(branch.id), query },
            signal,
          }),
        ),
  );
}

/** Asks which conflicts the changed trains would have. Nothing is stored. Rejects if refused or aborted. */
export function usePreview() {
  const { branch, workingCopy } = useEditor();
  return useCallback(
    async (
      changes: readonly Change[],
      line: string,
      date: string | null,
      signal?: AbortSignal,
    ): Promise<Conflict[]> => {
      // The server has yet to see the unsent edits, but the user sees them and builds on them.
      const { timetable, saved, unsent: edits } = workingCopy.store.getState().draft!;
      const unsent = edits.flatMap((edit) => edit.changes);
      const made = saved.inheritance ? inVariant(timetable, saved.inheritance, changes) : { changes };
      const page = await ok(
        api.POST("/api/v1/branches/{branch_id}/working-copy/preview/", {
          params: onBranch(branch.id),
          body: {
            changes: withoutBefore("changes" in made ? made.changes : []),
            unsent: withoutBefore(unsent),
            line: line || undefined,
            date: date ?? undefined,
            offset: 0,
            limit: PREVIEW_LIMIT,
          },
          signal,
        }),
      );
      return page.conflicts;
    },
    [branch.id, workingCopy],
  );
}

function withoutBefore(changes: readonly Change[]) {
  return changes.map((change) => ({ ...change, before: null }));
}

/** How far the whole train can move either way. Undefined until that is known for what the user sees. */
export function useSlack(train: Train | undefined): Slack | undefined {
  const { project, branch, commit } = useEditor();
  const isSaved = useDraft(
    ({ unsent, timetable }) => train !== undefined && unsent.length === 0 && timetable.trains.has(train.id),
  );
  const query = { train: train?.id ?? "" };
  const { data, isPlaceholderData } = useDraftQuery(
    ["slack", query.train],
    (signal) =>
      commit
        ? ok(
            api.GET("/api/v1/projects/{project_id}/commits/{commit}/slack/", {
              params: { ...atCommit(project.id, commit), query },
              signal,
            }),
          )
        : ok(
            api.GET("/api/v1/branches/{branch_id}/working-copy/slack/", {
              params: { ...onBranch(branch.id), query },
              signal,
            }),
          ),
    isSaved,
  );
  return isSaved && !isPlaceholderData ? data : undefined;
}

export function useUncheckedRules() {
  const { project, branch, commit } = useEditor();
  const fetch = (signal: AbortSignal) =>
    commit
      ? ok(
          api.GET("/api/v1/projects/{project_id}/commits/{commit}/unchecked/", {
            params: atCommit(project.id, commit),
            signal,
          }),
        )
      : ok(
          api.GET("/api/v1/branches/{branch_id}/working-copy/unchecked/", {
            params: onBranch(branch.id),
            signal,
          }),
        );
  return useDraftQuery(["unchecked"], fetch, true, ["stations", "sections"]);
}
