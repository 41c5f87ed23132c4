import { useMutation } from "@tanstack/react-query";
import { api, ok, onBranch, type Schemas } from "@/api/client";
import { useDraftQuery, useEditor } from "./editor";
import type { Saved } from "./remote";

export function useMyDifferences() {
  const params = onBranch(useEditor().branch.id);
  return useDraftQuery(["differences"], (signal) =>
    ok(api.GET("/api/v1/branches/{branch_id}/working-copy/differences/", { params, signal })),
  );
}

/** The request is refused if another tab has changed the working copy from what this one shows. */
function asSeen(branchId: number, saved: Saved) {
  return { ...onBranch(branchId), header: { "If-Match": `"${saved.revision}"` } };
}

export function useCommit() {
  const { branch, workingCopy } = useEditor();
  return useMutation({
    mutationFn: (body: Schemas["NewCommitRequest"]) =>
      workingCopy.afterSaving((saved) =>
        ok(
          api.POST("/api/v1/branches/{branch_id}/working-copy/commits/", {
            params: asSeen(branch.id, saved),
            body,
          }),
        ),
      ),
  });
}

/** Takes in the head with these choices, or gives the clashes that remain. */
export function useResolve() {
  const { branch, workingCopy } = useEditor();
  return (resolutions: Schemas["ResolutionRequest"]["resolutions"]) =>
    workingCopy.afterSaving(async (saved) => {
      const request = { params: asSeen(branch.id, saved), body: { head: saved.head, resolutions } };
      return (await ok(api.POST("/api/v1/branches/{branch_id}/working-copy/resolution/", request))).clashes;
    });
}
