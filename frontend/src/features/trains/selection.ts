import { useTranslation } from "react-i18next";
import { useDraft, useEditor, useInheritance } from "@/features/editing";
import { useView } from "@/features/view";
import { copiesOf } from "@/timetable/copies";
import { notify } from "@/ui/notify";
import { withCoupled } from "@/timetable/links";
import { useShortcuts } from "@/ui/shortcuts";
import { useTrainEdits } from "./actions";
import { addTrains, deleteTrains, named, shiftTrains } from "./commands";
import { type Dialog, openDialog, startNewTrain } from "./dialogs";
import { fullRanges, useRunsDown, numbererFor } from "./numbers";

/** Far enough from its original to be seen and picked. */
const COPY_SHIFT = 600;

/** What can be done to the selected trains. Each does nothing if there are none. */
export function useSelectionEdits() {
  const { t } = useTranslation("trains");
  const timetable = useDraft((draft) => draft.timetable);
  const { trains, set } = useView();
  const run = useTrainEdits();
  const runsDown = useRunsDown();
  const inheritance = useInheritance();
  return {
    shift(seconds: number) {
      if (trains.length)
        run(
          shiftTrains(
            withCoupled(
              timetable,
              trains.map(({ id }) => id),
            ),
            seconds,
          ),
        );
    },
    copy() {
      if (!trains.length) return;
      const numberer = numbererFor(timetable);
      const copies = copiesOf(trains, [COPY_SHIFT], numberer, runsDown);
      if (!run(addTrains(t("commands.copy", { number: named(trains) }), copies))) return;
      set({ train: copies.map(({ id }) => id) });
      const full = fullRanges(timetable, numberer);
      if (full) notify(full);
    },
    remove() {
      if (!trains.length) return;
      const command = deleteTrains(timetable, trains);
      const mended = command.changes.filter(({ after }) => after).length;
      if (run(command) && mended && !inheritance) notify(t("unlinked", { count: mended }));
    },
  };
}

/** Sets up the keys that make trains and change the selected ones. */
export function useTrainKeys() {
  const { t } = useTranslation("trains");
  const { canEdit } = useEditor();
  const { trains, line, mode } = useView();
  const { shift, copy, remove } = useSelectionEdits();
  const open = (dialog: Dialog, fits: boolean) => () => fits && openDialog(dialog);
  const [some, one] = [trains.length > 0, trains.length === 1];
  const shortcuts = [
    { keys: ["N"], label: t("keys.new"), run: () => startNewTrain() },
    { keys: ["mod+D"], label: t("keys.copy"), run: copy },
    { keys: ["R"], label: t("keys.repeat"), run: open({ kind: "repeat" }, some) },
    { keys: ["V"], label: t("keys.reverse"), run: open({ kind: "reverse" }, one) },
    { keys: ["E"], label: t("keys.route"), run: open({ kind: "route" }, one) },
    { keys: ["alt+ArrowLeft"], label: t("keys.earlier", { n: 1 }), run: () => shift(-60) },
    { keys: ["alt+ArrowRight"], label: t("keys.later", { n: 1 }), run: () => shift(60) },
    { keys: ["alt+shift+ArrowLeft"], label: t("keys.earlier", { n: 10 }), run: () => shift(-600) },
    { keys: ["alt+shift+ArrowRight"], label: t("keys.later", { n: 10 }), run: () => shift(600) },
    { keys: ["Delete"], label: t("keys.delete"), run: remove },
  ];
  // The network's view hides the selection, so nothing may happen to it there.
  useShortcuts(t("list.title"), canEdit && line && mode !== "network" ? shortcuts : []);
}
