import { useTranslation } from "react-i18next";
import { useEditor } from "@/features/editing";
import { removePossessions, tryOut } from "@/features/network";
import { useTrainEdits } from "@/features/trains";
import { put } from "@/timetable/changes";
import { withoutIdleCalendars } from "@/timetable/datedCalendars";
import type { Change, Possession } from "@/timetable/model";
import { placeOf } from "@/timetable/words";

export function usePossessionEdits() {
  const { t } = useTranslation("possessions");
  const { workingCopy } = useEditor();
  const runCommand = useTrainEdits();
  // Not this render's: a cell that was just left may have changed it.
  const draft = () => workingCopy.store.getState().draft!;
  const isInherited = (collection: Change["collection"], id: string) =>
    draft().saved.inheritance?.isInherited(collection, id) ?? false;
  const tidied = (changes: readonly Change[]) =>
    withoutIdleCalendars(draft().timetable, changes, (id) => !isInherited("calendars", id));
  const label = (what: "add" | "change" | "delete" | "lift" | "restore", possession: Possession) =>
    t(`commands.${what}`, { place: placeOf(draft().timetable, possession) });
  const removal = (goes: (possession: Possession) => boolean) =>
    tryOut(draft().timetable, (revision) => removePossessions(revision, goes)).value ?? [];

  /** `needs` is what else they rest on, such as a new calendar. */
  function save(possessions: readonly Possession[], needs: readonly Change[] = []): boolean {
    const changes = possessions.map((each) => put(draft().timetable, "possessions", each.id, each));
    const what = changes[0]!.before ? "change" : "add";
    return runCommand({ label: label(what, possessions[0]!), changes: tidied([...needs, ...changes]) });
  }

  return {
    save,
    retime: (possession: Possession, times: Partial<Pick<Possession, "start" | "end">>) =>
      save([{ ...possession, ...times }]),
    /** An inherited one is lifted. */
    remove(possession: Possession) {
      const lifts = isInherited("possessions", possession.id);
      const changes = lifts
        ? [put(draft().timetable, "possessions", possession.id, null)]
        : tidied(removal(({ id }) => id === possession.id));
      runCommand({ label: label(lifts ? "lift" : "delete", possession), changes });
    },
    /** Puts an inherited one back in force as the parent has it. */
    restore(possession: Possession) {
      const { timetable } = draft();
      const liftings = [...timetable.cancellations.values()].filter(
        (each) => each.possession === possession.id && !isInherited("cancellations", each.id),
      );
      const changes = [
        ...removal((each) => each.instead_of === possession.id && !isInherited("possessions", each.id)),
        ...liftings.map(({ id }) => put(timetable, "cancellations", id, null)),
      ];
      workingCopy.run({ label: label("restore", possession), changes: tidied(changes) });
    },
  };
}
