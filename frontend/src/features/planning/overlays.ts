import { useMemo } from "react";
import { useStore } from "zustand";
import { useEditor } from "@/features/editing";
import type { Overlay } from "@/features/graph";
import { asking } from "@/features/trains";
import { useAddress } from "@/ui/address";
import { useOffers } from "./proposals";
import { type Job, useJobs, usePath } from "./queries";

type Look = Pick<Overlay, "colour" | "style">;

const LOOKS: readonly Look[] = [
  { colour: "#0d8791", style: "dashed" },
  { colour: "#7b3fe4", style: "chain" },
  { colour: "#3d7d0e", style: "dotted" },
  { colour: "#a3540a", style: "long" },
];
export const FOUND_LOOK: Look = { colour: "#0b3d91", style: "chain" };

const NO_JOBS: Job[] = [];

/** Which proposals are on the graph, and how each is drawn. */
export function useShownJobs() {
  const { commit } = useEditor();
  const [address, go] = useAddress();
  const jobs = useJobs().data ?? NO_JOBS;
  const ids = commit ? "" : address.getAll("proposal").join();
  const shown = useMemo(() => jobs.filter(({ id }) => ids.split(",").includes(String(id))), [jobs, ids]);
  const looks = useMemo(
    // From the oldest, so that a new job leaves the looks of the others as they are.
    () => new Map(jobs.toReversed().map(({ id }, index) => [id, LOOKS[index % LOOKS.length]!])),
    [jobs],
  );
  function show(job: Job, on: boolean) {
    // Two that look alike could not be told apart.
    const others = shown.filter(({ id }) => looks.get(id) !== looks.get(job.id));
    const next = on ? [...others, job] : shown.filter(({ id }) => id !== job.id);
    go({ proposal: next.map(({ id }) => String(id)) });
  }
  return { shown, looks, show };
}

export function useProposalOverlays(): Overlay[] {
  const { shown, looks } = useShownJobs();
  const offers = useOffers(shown);
  const sought = useStore(asking, (state) => state.sought);
  const { data, isPlaceholderData } = usePath(sought);
  const found = sought && !isPlaceholderData ? data?.train : null;
  return useMemo(
    () => [
      ...offers
        .filter(({ ticked }) => ticked.length > 0)
        .map(({ job, ticked }) => ({
          id: `proposal-${job.id}`,
          trains: ticked.map(({ train }) => train),
          ...looks.get(job.id)!,
        })),
      ...(found ? [{ id: "found", trains: [found], ...FOUND_LOOK }] : []),
    ],
    [offers, looks, found],
  );
}
