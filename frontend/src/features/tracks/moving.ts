import { useQueries } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { usePreview } from "@/features/conflicts";
import { command, useDraft, useEditor } from "@/features/editing";
import { useLock, useTrainEdits } from "@/features/trains";
import type { Conflict, Line, Station } from "@/timetable/model";
import { notify } from "@/ui/notify";
import type { TrackRow } from "./rows";
import { conflictsOf, onTrack, partyOf, type Stay } from "./stays";

/** No choice of track mends these. */
const ABOUT_TIMES: readonly Conflict["rule"][] = ["dwell", "arrival", "connection", "replacement"];

/** What the checker would find on a track. */
export type Verdict = readonly Conflict[] | "asking" | "failed";

export type Moving = ReturnType<typeof useMoving>;

/** Carrying a stay to another row, by mouse or keyboard. */
export function useMoving(
  line: Line,
  station: Station,
  rows: readonly TrackRow[],
  stays: readonly Stay[],
  isEditable: boolean,
) {
  const { t } = useTranslation("tracks");
  const { canEdit, branch } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const version = useDraft(({ saved, unsent }) => `${saved.base}/${saved.revision}/${unsent.at(-1)?.id}`);
  const run = useTrainEdits();
  const lockOf = useLock();
  const preview = usePreview();
  const [carried, setCarried] = useState<{ key: string; row: number } | null>(null);
  const stay = stays.find(({ key }) => key === carried?.key);
  const party = useMemo(() => (stay ? partyOf(timetable, stay) : []), [timetable, stay]);
  const target = stay && rows[carried!.row];

  // For all dates, as a call has the same track on each.
  const answers = useQueries({
    queries: (stay ? rows : []).map(({ id }) => ({
      queryKey: ["branches", branch.id, "track-preview", version, stay?.key, id],
      queryFn: ({ signal }: { signal: AbortSignal }) =>
        preview(onTrack(timetable, party, id), line.id, null, signal),
      staleTime: Infinity,
      gcTime: 0,
      retry: false,
    })),
  });
  const verdicts = answers.map(({ data, isError }): Verdict => {
    if (!data) return isError ? "failed" : "asking";
    return conflictsOf(party, data).filter(({ rule }) => !ABOUT_TIMES.includes(rule));
  });
  const canMove = canEdit && isEditable && Boolean(station.tracks?.length);

  return {
    canMove,
    stay,
    target,
    /** By row, while a stay is carried. */
    verdicts,
    carry(next: Stay, row: number) {
      if (!canMove) return;
      const lock = next.members.map(({ train }) => lockOf(train)).find(Boolean);
      if (lock) notify(lock);
      else setCarried({ key: next.key, row: Math.max(0, Math.min(row, rows.length - 1)) });
    },
    cancel: () => setCarried(null),
    drop() {
      setCarried(null);
      if (!stay || !target || target.id === stay.track) return;
      const names = { name: stay.name, station: station.name, track: target.id };
      run(
        command(
          t(target.id === null ? "commands.unname" : "commands.move", names),
          ...onTrack(timetable, party, target.id),
        ),
      );
    },
  };
}
