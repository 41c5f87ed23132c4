import { useMutation, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { api, ok, onBranch, type Schemas } from "@/api/client";
import { refreshProjects } from "@/features/projects";
import i18next from "@/i18n";
import { keyOf } from "@/timetable/changes";
import type { Change, Train } from "@/timetable/model";
import { notifyFailure } from "@/ui/notify";
import { useDraftQuery, useEditor } from "./editor";
import type { Saved } from "./remote";

/** The working copy against `since`, or else against the commit under it. */
export function useMyDifferences(since?: string, enabled = true) {
  const params = { ...onBranch(useEditor().branch.id), query: { since } };
  return useDraftQuery(
    ["differences", since],
    (signal) => ok(api.GET("/api/v1/branches/{branch_id}/working-copy/differences/", { params, signal })),
    enabled,
  );
}

/** Why some of the user's changes cannot be committed here, by the change's key. */
export function useObstacles() {
  const { branch, project } = useEditor();
  const params = onBranch(branch.id);
  const { data } = useDraftQuery(["obstacles", project.stages, project.members], (signal) =>
    ok(api.GET("/api/v1/branches/{branch_id}/working-copy/obstacles/", { params, signal })),
  );
  // Reversed, so that an object's first obstacle is the one that stays.
  return useMemo(() => new Map(data?.toReversed().map((obstacle) => [keyOf(obstacle), obstacle])), [data]);
}

export function useLastCommitOf(train: string) {
  const { branch } = useEditor();
  const params = { ...onBranch(branch.id), query: { train, all_branches: false, limit: 1 } };
  return useQuery({
    queryKey: ["branches", branch.id, "last-commit", train, branch.head],
    queryFn: () => ok(api.GET("/api/v1/branches/{branch_id}/history/", { params })),
  }).data?.commits[0];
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

/** Moves the user's changes to a new branch. */
export function useBranchOff() {
  const { branch, workingCopy } = useEditor();
  return useMutation({
    mutationFn: (body: Schemas["BranchOffRequest"]) =>
      workingCopy.afterSaving((saved) =>
        ok(
          api.POST("/api/v1/branches/{branch_id}/working-copy/branch-off/", {
            params: asSeen(branch.id, saved),
            body,
          }),
        ),
      ),
    onSuccess: refreshProjects,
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

/** Puts a train in the working copy as another version has it. */
export function useRestoreTrain() {
  const { branch, workingCopy } = useEditor();
  return useMutation({
    async mutationFn({ train, commit }: { train: Train; commit: string }) {
      const request = { params: onBranch(branch.id), body: { commit, train: train.id } };
      const receipt = await workingCopy.afterSaving(() =>
        ok(api.POST("/api/v1/branches/{branch_id}/working-copy/restoration/", request)),
      );
      workingCopy.adopt({
        label: i18next.t("editing:restore", { number: train.number }),
        changes: receipt.applied as Change[],
      });
    },
    onError: notifyFailure,
  });
}
