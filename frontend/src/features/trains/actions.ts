import { useTranslation } from "react-i18next";
import { type Command, useDraft, useEditor } from "@/features/editing";
import { categoriesOf } from "@/features/projects";
import { overtaken, trainsOf } from "@/timetable/changes";
import type { Train } from "@/timetable/model";
import { couplingsBroken } from "@/timetable/partners";
import { notify } from "@/ui/notify";

/** Gives the sentence that says why a train is locked here, if it is. */
export function useLock(): (train: Pick<Train, "category">) => string | undefined {
  const { t } = useTranslation("trains");
  const { project, branch, commit } = useEditor();
  const categories = useDraft((draft) => draft.timetable.categories);
  const closed = branch.parent === null && !commit ? project.stages.filter((stage) => stage.closed_at) : [];
  return (train) => {
    const stage = closed.find((each) =>
      categoriesOf(each, categories.values()).some(({ id }) => id === train.category),
    );
    return stage && t("locked", { stage: stage.name });
  };
}

/**
 * Runs a command, and says whether it ran. It explains one that changes a locked train, or was made from a train
 * that has changed since, and tells when coupled trains part.
 */
export function useTrainEdits(): (command: Command) => boolean {
  const { t } = useTranslation("trains");
  const { workingCopy, canEdit } = useEditor();
  const lockOf = useLock();
  const current = () => workingCopy.store.getState().draft!.timetable;
  return (command) => {
    const before = current();
    const edited = trainsOf(command.changes, "after");
    const [stale] = overtaken(before, command.changes);
    const lock = [...trainsOf(command.changes, "before"), ...edited].map(lockOf).find(Boolean);
    const refusal = lock ?? (stale && t("overtaken", { number: stale.number }));
    if (refusal) notify(refusal);
    if (refusal || !canEdit) return false;
    workingCopy.run(command);
    const after = current();
    const [parted] = couplingsBroken(before, after, edited);
    if (parted)
      notify(t("parted", { number: parted.train.number, other: after.trains.get(parted.other)?.number }));
    return true;
  };
}
