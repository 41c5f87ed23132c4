import { useTranslation } from "react-i18next";
import { type Command, useDraft, useEditor } from "@/features/editing";
import { categoriesOf } from "@/features/projects";
import { overtaken, trainsOf } from "@/timetable/changes";
import type { Train } from "@/timetable/model";
import { couplingsBroken } from "@/timetable/partners";
import { inVariant } from "@/timetable/variants";
import { notify } from "@/ui/notify";

/** Gives the sentence that says why a train is locked here, if it is. */
export function useLock(): (train: Pick<Train, "category">) => string | undefined {
  const { t } = useTranslation("trains");
  const { project, branch, commit } = useEditor();
  const categories = useDraft((draft) => draft.timetable.categories);
  const isLockable = branch.kind === "normative" && branch.parent === null && !commit;
  const closed = isLockable ? project.stages.filter((stage) => stage.closed_at) : [];
  return (train) => {
    const stage = closed.find((each) =>
      categoriesOf(each, categories.values()).some(({ id }) => id === train.category),
    );
    return stage && t("locked", { stage: stage.name });
  };
}

/**
 * Runs a command, and says whether it ran. It explains one that changes a locked train, or was made from a train
 * that has changed since, and tells when coupled trains part. In a variant it leaves what is inherited as it is.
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
    const { inheritance } = workingCopy.store.getState().draft!.saved;
    const made = inheritance ? inVariant(before, inheritance, command.changes) : command;
    const idle =
      "idle" in made &&
      ("number" in made.idle ? t("notOnDates", { number: made.idle.number }) : t("worksNotOnDates"));
    const refusal = lock ?? (stale && t("overtaken", { number: stale.number })) ?? idle;
    if (refusal) notify(refusal);
    if (refusal || !canEdit || "idle" in made) return false;
    workingCopy.run({ label: command.label, changes: made.changes });
    const after = current();
    const [parted] = couplingsBroken(before, after, edited);
    if (parted)
      notify(t("parted", { number: parted.train.number, other: after.trains.get(parted.other)?.number }));
    return true;
  };
}
