/** The timetable as it would be with a proposal, for the chart to draw. */
import { useMemo } from "react";
import { useConflicts, usePreview } from "@/features/conflicts";
import { useDraft, useDraftQuery, useInheritance } from "@/features/editing";
import { useView } from "@/features/view";
import i18next from "@/i18n";
import { trainsOf } from "@/timetable/changes";
import type { Call, Change, Conflict, Line } from "@/timetable/model";
import { departureOf, formatDuration } from "@/timetable/times";
import { type Timetable, withChanges } from "@/timetable/timetable";
import { inVariant } from "@/timetable/variants";
import type { Stay } from "./stays";

export interface Preview {
  timetable: Timetable;
  conflicts: readonly Conflict[];
  /** Conflicts with what has been edited since the planner ran. */
  added: readonly Conflict[];
  /** What the proposal does to a stay, in words; empty if nothing. */
  changeOf: (stay: Stay) => string;
}

export function usePreviewOf(
  job: number | undefined,
  changes: readonly Change[] | undefined,
  line: Line,
  conflicts: readonly Conflict[],
): Preview | undefined {
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  const { date } = useView();
  const ask = usePreview();
  const known = useConflicts(line.id, date);
  const answer = useDraftQuery(
    ["tracks-preview", job, line.id, date],
    (signal) => ask(changes!, line.id, date, signal),
    Boolean(changes),
  );
  const found = answer.isPlaceholderData ? undefined : answer.data;
  const page = known.isPlaceholderData ? undefined : known.data;
  // Against a list that is cut short, old conflicts would seem new.
  const canCompare = page && page.conflicts.length === page.error_count + page.warning_count;
  return useMemo(() => {
    const made = changes && inheritance ? inVariant(timetable, inheritance, changes) : { changes };
    if (!changes || !("changes" in made)) return undefined;
    const changed = new Set(changes.map(({ id }) => id));
    const proposed = withChanges(timetable, made.changes!);
    // By the proposal's own ids, as a variant gives its replacements new ones.
    const source = (id: string) => (timetable.trains.has(id) ? id : proposed.trains.get(id)?.replaces);
    const meeting = ({ rule, place, trains }: Conflict) => [rule, place, ...trains.map(source).sort()].join();
    const old = new Set(conflicts.map(meeting));
    const touched = new Set(trainsOf(made.changes!, "after").map(({ id }) => id));
    return {
      timetable: proposed,
      conflicts: [
        ...conflicts.filter(({ trains }) => !trains.some((id) => changed.has(id))),
        ...(found ?? []),
      ],
      added: (canCompare && found?.filter((conflict) => !old.has(meeting(conflict)))) || [],
      changeOf: (stay) => {
        const members = stay.members.filter(({ train }) => touched.has(train.id));
        const words = members.flatMap(({ train, index }) =>
          differences(timetable.trains.get(source(train.id)!)!.calls[index]!, train.calls[index]!),
        );
        return [...new Set(words)].join(" · ");
      },
    };
  }, [changes, timetable, inheritance, conflicts, found, canCompare]);
}

function differences(was: Call, now: Call): string[] {
  const { t } = i18next;
  const shift = departureOf(now) - departureOf(was);
  const track =
    was.track == null ? t("tracks:planner.wasUnnamed") : t("tracks:planner.was", { track: was.track });
  const time = t(`tracks:planner.${shift > 0 ? "later" : "earlier"}`, {
    time: formatDuration(Math.abs(shift)),
  });
  return [...(was.track === now.track ? [] : [track]), ...(shift ? [time] : [])];
}
