import { command, useEditor } from "@/features/editing";
import { useTrainEdits } from "@/features/trains";
import type { Change } from "@/timetable/model";
import type { Timetable } from "@/timetable/timetable";
import { notify } from "@/ui/notify";
import { Revision } from "./edits/revision";
import { attempt, t } from "./words";

export type Edit = (revision: Revision) => void;

/** The changes that an edit would make, or why it cannot be made. */
export function tryOut(timetable: Timetable, edit: Edit) {
  return attempt(() => {
    const revision = new Revision(timetable);
    edit(revision);
    return revision.changes();
  });
}

type Affected = "trains" | "possessions" | "requests" | "lines";

/** What the changes do to these lists, a sentence for each thing. */
export function effectsOn(changes: readonly Change[], lists: readonly Affected[]): string[] {
  return lists.flatMap((list) =>
    (["changed", "deleted"] as const).flatMap((action) => {
      const n = changes.filter(
        ({ collection, before, after }) => collection === list && before && !after === (action === "deleted"),
      ).length;
      return n > 0 ? t(`effects.${list}.${action}`, { n }) : [];
    }),
  );
}

/** Runs an edit as one undoable command, and tells what else it touched. Gives the reason if it is refused. */
export function useRevise(): (label: string, edit: Edit) => string | undefined {
  const { workingCopy } = useEditor();
  const run = useTrainEdits();
  return (label, edit) => {
    // Not this render's timetable: a cell that was just left may have changed it.
    const { value: changes, refusal } = tryOut(workingCopy.store.getState().draft!.timetable, edit);
    if (!changes) return refusal;
    if (!run(command(label, ...changes))) return t("refused.locked");
    const effects = effectsOn(changes, ["trains", "possessions"]);
    if (effects.length > 0) notify(effects.join(" "), label);
  };
}
