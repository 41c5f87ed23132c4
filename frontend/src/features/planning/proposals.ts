import { useQueries } from "@tanstack/react-query";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useStore } from "zustand";
import { useConflicts, usePreview } from "@/features/conflicts";
import { needOf, useDraft, useEditor, useLoaded } from "@/features/editing";
import { useTrainEdits } from "@/features/trains";
import { useView } from "@/features/view";
import type { Change } from "@/timetable/model";
import { parseTime } from "@/timetable/times";
import { kindOf } from "./batches";
import { acceptance, type Path, pathsOf } from "./paths";
import { type Job, type Proposal, proposalQuery } from "./queries";
import { ticks } from "./ticks";

export function useWaitingRequests() {
  const requests = useDraft((draft) => draft.timetable.requests);
  const trains = useDraft((draft) => draft.timetable.trains);
  const unloaded = useDraft((draft) => draft.timetable.unloaded);
  return useMemo(
    () =>
      [...requests.values()]
        .filter(({ id }) => !trains.has(id) && !unloaded.has(id))
        .sort((a, b) => parseTime(a.earliest) - parseTime(b.earliest)),
    [requests, trains, unloaded],
  );
}

/** A job, and what it offers to the timetable as it is now. */
export interface Offer {
  job: Job;
  proposal: Proposal | undefined;
  paths: Path[];
  /** Those that still apply. */
  open: Path[];
  /** Those of them that the user has not unticked. */
  ticked: Path[];
}

const dataOf = (results: { data: Proposal | undefined }[]) => results.map(({ data }) => data);

export function useOffers(jobs: readonly Job[]): Offer[] {
  const { branch } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const unticked = useStore(ticks, (state) => state.unticked);
  const proposals = useQueries({
    queries: jobs.map((job) => proposalQuery(branch.id, job)),
    combine: dataOf,
  });
  const isLoaded = useLoaded(needOf(proposals.flatMap((each) => (each?.changes ?? []) as Change[])));
  return useMemo(
    () =>
      jobs.map((job, index) => {
        const proposal = isLoaded ? proposals[index] : undefined;
        const paths = proposal ? pathsOf(timetable, proposal.changes as Change[], kindOf(job) === "fit") : [];
        const open = paths.filter(({ lapse }) => !lapse);
        const ticked = open.filter(({ train }) => !unticked[job.id]?.has(train.id));
        return { job, proposal, paths, open, ticked };
      }),
    [jobs, proposals, isLoaded, timetable, unticked],
  );
}

export function useAcceptance() {
  const { t } = useTranslation("planning");
  const timetable = useDraft((draft) => draft.timetable);
  const line = useView().line?.id ?? "";
  const known = useConflicts(line, null).data?.conflicts;
  const preview = usePreview();
  const run = useTrainEdits();
  return {
    /** The conflicts that these paths would add. */
    async check(paths: readonly Path[], signal?: AbortSignal) {
      const old = new Set(known?.map(({ id }) => id));
      const conflicts = await preview(acceptance(timetable, paths), line, null, signal);
      return conflicts.filter(({ id }) => !old.has(id));
    },
    accept: (paths: readonly Path[]) =>
      run({ label: t("accept", { count: paths.length }), changes: acceptance(timetable, paths) }),
  };
}
