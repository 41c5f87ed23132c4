import { api, ok, onBranch } from "@/api/client";
import { useDraftQuery, useEditor } from "@/features/editing";

/** The working copy's conflicts, those on `line` first. With a `date`, only that day's. */
export function useConflicts(line: string, date: string | null) {
  const params = { ...onBranch(useEditor().branch.id), query: { line, date: date ?? undefined } };
  return useDraftQuery(["conflicts", line, date], (signal) =>
    ok(api.GET("/api/v1/branches/{branch_id}/working-copy/conflicts/", { params, signal })),
  );
}

export function useUncheckedRules() {
  const params = onBranch(useEditor().branch.id);
  return useDraftQuery(["unchecked"], (signal) =>
    ok(api.GET("/api/v1/branches/{branch_id}/working-copy/unchecked/", { params, signal })),
  );
}
