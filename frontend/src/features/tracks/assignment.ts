/** The latest run of a planner of tracks, held against the working copy as it is now. */
import { useQuery } from "@tanstack/react-query";
import { deepEqual } from "fast-equals";
import { useMemo } from "react";
import type { Schemas } from "@/api/client";
import { needOf, useDraft, useEditor, useInheritance, useLoaded } from "@/features/editing";
import {
  proposalQuery,
  type Run,
  useDeleteJob,
  useJobMutation,
  useJobsOf,
  startJob,
} from "@/features/planning";
import { overtaken, trainsOf } from "@/timetable/changes";
import type { Change } from "@/timetable/model";
import { standIn } from "@/timetable/variants";
import { notifyFailure } from "@/ui/notify";

export type Note = Schemas["TrackNote"];
export type Assignment = ReturnType<typeof useAssignment>;

export function useAssignment() {
  const { branch, canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  const jobs = useJobsOf("tracks").data;
  const job = canEdit ? jobs?.[0] : undefined;
  const proposal = useQuery(proposalQuery(branch.id, job));
  const changes = proposal.data?.changes as Change[] | undefined;
  const isLoaded = useLoaded(needOf(changes));
  const standing = useMemo(() => {
    if (!changes?.length || !isLoaded) return undefined;
    const proposed = trainsOf(changes, "after");
    // In a variant, an edit of an inherited train has become its replacement.
    const now = proposed.map(({ id }) => {
      const train = timetable.trains.get(id);
      return train && inheritance ? standIn(timetable, inheritance, train) : train;
    });
    if (proposed.every(({ calls }, at) => deepEqual(calls, now[at]?.calls))) return "accepted" as const;
    const isReplaced = proposed.some(({ id }, at) => id !== now[at]?.id);
    return isReplaced || overtaken(timetable, changes).length > 0 ? ("outdated" as const) : ("open" as const);
  }, [changes, isLoaded, timetable, inheritance]);
  return { job, proposal, standing, open: standing === "open" ? changes : undefined };
}

/** It takes the place of the runs before it. In a variant, only the trains of its dates may change. */
export function useStartAssignment() {
  const { workingCopy } = useEditor();
  const earlier = useJobsOf("tracks").data ?? [];
  const remove = useDeleteJob();
  return useJobMutation(
    (run: Run, branchId) =>
      workingCopy.afterSaving(async ({ inheritance }) => {
        const body = { ...run, dates: inheritance ? [...inheritance.dates] : null };
        await startJob(branchId, body);
        earlier.forEach(({ id }) => remove.mutate(id));
      }),
    notifyFailure,
  );
}
