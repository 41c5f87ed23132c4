/** The latest repair of the working copy. */
import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import {
  comesInParts,
  type Draft,
  needOf,
  useDraft,
  useEditor,
  useIsSaved,
  useLoaded,
} from "@/features/editing";
import type { Overlay } from "@/features/graph";
import {
  type Job,
  proposalQuery,
  type Run,
  useDeleteJob,
  useJobMutation,
  useJobsOf,
  startJob,
} from "@/features/planning";
import { useView } from "@/features/view";
import { cached } from "@/timetable/cached";
import { runsOn } from "@/timetable/calendars";
import { trainsOf } from "@/timetable/changes";
import { datesOf, digest } from "@/timetable/datedCalendars";
import { datesReached, type Inheritance } from "@/timetable/inheritance";
import type { Change } from "@/timetable/model";
import { type Timetable, withChanges } from "@/timetable/timetable";
import { useAddress } from "@/ui/address";
import { notifyFailure } from "@/ui/notify";

export const REPAIR_LOOK = { colour: "#0d8791", style: "dashed" } as const;

const markOf = cached((object: object) => parseInt(digest(JSON.stringify(object)), 36));

/** The same for the same content, whatever was committed or undone meanwhile. */
const contentMark = cached((timetable: Timetable) => {
  const lists = [
    "categories",
    "stations",
    "sections",
    "calendars",
    "trains",
    "cancellations",
    "possessions",
  ] as const;
  let sum = 0;
  for (const list of lists) for (const object of timetable[list].values()) sum += markOf(object);
  return sum.toString(36);
});

/** What is loaded of a large timetable differs from tab to tab, so there the commit stands for its content. */
function fingerprint({ timetable, saved, changes }: Draft): string {
  if (!comesInParts(timetable)) return `repair:${contentMark(timetable)}`;
  const sum = changes.reduce((sum, { before, after }) => sum + (after ? markOf(after) : -markOf(before!)), 0);
  return `repair:${digest(saved.base)}/${sum.toString(36)}`;
}

/** A variant's dates, and those into which its own trains and possessions reach. */
export function datesInPlay(timetable: Timetable, inheritance: Inheritance): string[] {
  const reached = (["trains", "possessions"] as const).flatMap((list) =>
    [...timetable[list].values()]
      .filter(({ id }) => !inheritance.isInherited(list, id))
      .flatMap((object) => datesReached(datesOf(timetable, object.calendar), object)),
  );
  return [...new Set([...inheritance.dates, ...reached])].sort();
}

export function useProposal(job: Job | undefined) {
  const { branch } = useEditor();
  return useQuery(proposalQuery(branch.id, job)).data;
}

export function useRepair() {
  const timetable = useDraft((draft) => draft.timetable);
  const isSaved = useIsSaved();
  const jobs = useJobsOf("repair");
  const job = jobs.data?.[0];
  const proposal = useProposal(job);
  const changes = proposal?.changes as Change[] | undefined;
  const mark = useDraft((draft) => job && fingerprint(draft));
  useLoaded(needOf(changes));
  const isAccepted = Boolean(
    changes?.length &&
    changes.every(({ collection, id }) => collection === "header" || timetable[collection].has(id)),
  );
  const isOutdated = job !== undefined && !isAccepted && job.batch !== mark;
  return { jobs, job, changes, isAccepted, isOutdated, isSaved };
}

/** It takes the place of the repairs before it. */
export function useStartRepair() {
  const { workingCopy } = useEditor();
  const [, go] = useAddress();
  const earlier = useJobsOf("repair").data ?? [];
  const remove = useDeleteJob();
  return useJobMutation(
    ({ only, ...run }: Run & { only?: string }, branchId) =>
      workingCopy.afterSaving(async ({ inheritance }) => {
        const draft = workingCopy.store.getState().draft!;
        const dates = inheritance ? datesInPlay(draft.timetable, inheritance) : only ? [only] : null;
        const body = { ...run, dates, batch: fingerprint(draft) };
        await startJob(branchId, body);
        for (const { id } of earlier) remove.mutate(id);
        go({ tab: "repair" });
      }),
    notifyFailure,
  );
}

/** While its tab is open. */
export function useRepairOverlay(): Overlay | undefined {
  const { t } = useTranslation("repair");
  const timetable = useDraft((draft) => draft.timetable);
  const { changes, isAccepted, isOutdated } = useRepair();
  const isShown = useView().tab === "repair" && !isAccepted && !isOutdated;
  return useMemo(() => {
    if (!changes || !isShown) return undefined;
    const repaired = withChanges(timetable, changes);
    return {
      id: "repair",
      label: t("proposed"),
      trains: trainsOf(changes, "after"),
      showsOn: (train, date) => runsOn(repaired, train, date),
      ...REPAIR_LOOK,
    };
  }, [timetable, changes, isShown, t]);
}
