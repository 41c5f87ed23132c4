import { useHotkeys } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import { type Command, useDraft, useEditor } from "@/features/editing";
import { categoriesOf } from "@/features/projects";
import type { Train } from "@/timetable/model";
import { notify } from "@/ui/notify";
import { deleteTrain, shiftTrain } from "./commands";

/** Gives the sentence that says why a train is locked here, if it is. */
export function useLock(): (train: Train) => string | undefined {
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

const inDialog = () => document.querySelector("[role=dialog]") !== null;

/** Sets up the keys that act on the selected train, and gives the function that moves any train. */
export function useTrainActions(selected: Train | undefined) {
  const { workingCopy, canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const lockOf = useLock();

  function act(train: Train | undefined, command: (train: Train) => Command) {
    if (!canEdit || !train || inDialog()) return;
    const lock = lockOf(train);
    if (lock) notify(lock);
    else workingCopy.run(command(train));
  }

  useHotkeys([
    ["alt+ArrowLeft", () => act(selected, (train) => shiftTrain(train, -60))],
    ["alt+ArrowRight", () => act(selected, (train) => shiftTrain(train, 60))],
    ["Delete", () => act(selected, (train) => deleteTrain(timetable, train))],
  ]);
  return (id: string, seconds: number) =>
    act(timetable.trains.get(id), (train) => shiftTrain(train, seconds));
}
