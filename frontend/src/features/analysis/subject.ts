import { useQueries, useQuery } from "@tanstack/react-query";
import { createContext, useContext, useMemo } from "react";
import { useTranslation } from "react-i18next";
import { fetchChanges, subjectOf, useCommitInfo } from "@/api/versions";
import { useDraft, useEditor } from "@/features/editing";
import { proposalQuery, useJobs } from "@/features/planning";
import { useView } from "@/features/view";
import type { Change } from "@/timetable/model";
import { withChanges } from "@/timetable/timetable";
import { useAddress } from "@/ui/address";

/** One of the one or two versions that are analysed. */
export interface Side {
  label: string;
  colour: string;
  /** What every analysis route takes: the version and the selection. */
  query: { commit?: string; job?: number; line?: string; district?: string; date?: string };
  /** Changes whenever an answer could. */
  key: string;
}

export const SidesContext = createContext<readonly Side[]>([]);

export const useSides = () => useContext(SidesContext);

export const COLOURS = ["#285ea6", "#a3540a"] as const;
export const IN_VIEW = "view";

/** The address names a version as `view`, `job-7` or a commit's id. */
function useSide(name: string | null, colour: string, withLine: boolean): Side | undefined {
  const { t } = useTranslation("analysis");
  const { project, branch, commit: past } = useEditor();
  const { line, date } = useView();
  const district = useAddress()[0].get("district") ?? undefined;
  const revision = useDraft(({ saved }) => `${saved.base}/${saved.revision}`);
  const job = useJobs().data?.find(({ id }) => name === `job-${id}`);
  const commit = name === IN_VIEW ? past : name?.startsWith("job-") ? null : name;
  const info = useCommitInfo(project.id, commit).data;
  if (name === null || (name.startsWith("job-") && !job)) return undefined;
  const tip = project.branches.find(({ head, archived }) => head === commit && !archived);
  const query = {
    commit: commit ?? undefined,
    job: job?.id,
    line: (withLine && line?.id) || undefined,
    district,
    date: date ?? undefined,
  };
  const label = job
    ? t("versions.proposal", job)
    : commit
      ? (tip?.name ?? (info ? subjectOf(info) : commit.slice(0, 7)))
      : t("versions.workingCopy");
  return { label, colour, query, key: JSON.stringify([branch.id, query, commit ?? revision]) };
}

/** For the one component that provides `SidesContext`. */
export function useSidesInAddress(withLine: boolean): Side[] {
  const [address] = useAddress();
  const inView = useSide(IN_VIEW, COLOURS[0], withLine)!;
  const first = useSide(address.get("of"), COLOURS[0], withLine);
  const second = useSide(address.get("beside"), COLOURS[1], withLine);
  return second ? [first ?? inView, second] : [first ?? inView];
}

/** Asks the same of each side. Fit for `Loaded`. */
export function useOfEachSide<T>(
  key: readonly unknown[],
  fetch: (side: Side, signal: AbortSignal) => Promise<T>,
) {
  const results = useQueries({
    queries: useSides().map((side) => ({
      queryKey: ["analysis", ...key, side.key],
      queryFn: ({ signal }: { signal: AbortSignal }) => fetch(side, signal),
      staleTime: Infinity,
      gcTime: 60_000,
    })),
  });
  return {
    data: results.every(({ data }) => data !== undefined) ? results.map(({ data }) => data as T) : undefined,
    error: results.find(({ error }) => error)?.error ?? null,
    refetch: () => results.map((each) => each.refetch()),
  };
}

/** A side's whole timetable, to draw. Undefined while it is being fetched. */
export function useTimetableOf({ query }: Side) {
  const { project, branch } = useEditor();
  const inView = useDraft((draft) => draft.timetable);
  const { base, committed } = useDraft((draft) => draft.saved);
  const job = useJobs().data?.find(({ id }) => id === query.job);
  const proposed = useQuery(proposalQuery(branch.id, job)).data?.changes as Change[] | undefined;
  const since = useQuery({
    queryKey: ["commits", project.id, base, "changes-to", query.commit],
    queryFn: () => fetchChanges(project.id, base, query.commit ?? base),
    staleTime: Infinity,
  }).data;
  return useMemo(() => {
    if (query.commit) return since && withChanges(committed, since);
    return query.job === undefined ? inView : proposed && withChanges(inView, proposed);
  }, [query.commit, query.job, since, committed, inView, proposed]);
}
