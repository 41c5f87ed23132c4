import { useMemo } from "react";
import { useDraft } from "@/features/editing";
import type { Overlay } from "@/features/graph";
import { trainsOf } from "@/timetable/changes";
import type { Change } from "@/timetable/model";
import { type Job, useJobs, useProposal } from "./queries";

export const PROPOSAL_LOOK = { colour: "#0d8791", style: "dashed" } as const;

export function useWaitingRequests() {
  const requests = useDraft((draft) => draft.timetable.requests);
  const trains = useDraft((draft) => draft.timetable.trains);
  return useMemo(() => [...requests.values()].filter(({ id }) => !trains.has(id)), [requests, trains]);
}

/** The part of a job's proposal whose requests still wait. */
export function useOpenChanges(job: Job | undefined): Change[] {
  const proposal = useProposal(job).data;
  const waiting = useWaitingRequests();
  return useMemo(() => {
    const ids = new Set(waiting.map(({ id }) => id));
    return ((proposal?.changes ?? []) as Change[]).filter(({ id }) => ids.has(id));
  }, [proposal, waiting]);
}

export function useProposalOverlay(jobId: number | null): Overlay | null {
  const changes = useOpenChanges(useJobs().data?.find((job) => job.id === jobId));
  return useMemo(
    () => (changes.length ? { id: "proposal", trains: trainsOf(changes, "after"), ...PROPOSAL_LOOK } : null),
    [changes],
  );
}
