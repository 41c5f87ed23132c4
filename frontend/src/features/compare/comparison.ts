import { useMemo } from "react";
import { fetchChanges, fetchDifferences, useCommitQuery } from "@/api/versions";
import { useDraft, useEditor, useMyDifferences } from "@/features/editing";
import type { Overlay } from "@/features/graph";
import { compose, trainsOf } from "@/timetable/changes";
import { useAddress } from "@/ui/address";

export const EARLIER_LOOK = { colour: "#8a6d3b", style: "dashed" } as const;

/** The version in view against the commit that the address names, if it names one. */
export function useComparison() {
  const { project } = useEditor();
  const since = useAddress()[0].get("compare");
  const base = useDraft((draft) => draft.saved.base);
  const uncommitted = useDraft((draft) => draft.changes);
  const committed = useCommitQuery(project.id, since, ["changes-to", base], (commit) =>
    fetchChanges(project.id, commit, base),
  ).data;
  return useMemo(() => {
    const changes = committed && compose(committed, uncommitted);
    const overlay: Overlay | undefined = changes && {
      id: "compared",
      trains: trainsOf(changes, "before"),
      ...EARLIER_LOOK,
    };
    return { since, changes, overlay };
  }, [since, committed, uncommitted]);
}

export function useComparedDifferences(since: string) {
  const { project, commit } = useEditor();
  const ofCommit = useCommitQuery(project.id, commit, ["differences", since], (id) =>
    fetchDifferences(project.id, since, id),
  );
  const ofWorkingCopy = useMyDifferences(since, !commit);
  return commit ? ofCommit : ofWorkingCopy;
}
