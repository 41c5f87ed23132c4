import { useTranslation } from "react-i18next";
import { type Command, useDraft, useEditor } from "@/features/editing";
import { categoriesOf } from "@/features/projects";
import { trainsOf } from "@/timetable/changes";
import type { Train } from "@/timetable/model";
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

/** Runs a command unless it changes a locked train, which it then explains. Says whether it ran. */
export function useTrainEdits(): (command: Command) => boolean {
  const { workingCopy, canEdit } = useEditor();
  const lockOf = useLock();
  return (command) => {
    const trains = [...trainsOf(command.changes, "before"), ...trainsOf(command.changes, "after")];
    const lock = trains.map(lockOf).find(Boolean);
    if (lock) notify(lock);
    else if (canEdit) workingCopy.run(command);
    return canEdit && !lock;
  };
}
