import { api, atCommit, ok, onBranch } from "@/api/client";
import { useDraftQuery, useEditor } from "@/features/editing";

/** The conflicts of the version in view, those on `line` first. With a `date`, only that day's. */
export function useConflicts(line: string, date: string | null) {
  const { project, branch, commit } = useEditor();
  const query = { line: line || undefined, date: date ?? undefined };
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

export function useUncheckedRules() {
  const { project, branch, commit } = useEditor();
  return useDraftQuery(["unchecked"], (signal) =>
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
        ),
  );
}
