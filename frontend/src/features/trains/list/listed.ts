import { useTranslation } from "react-i18next";
import { createStore } from "zustand";
import { useDraft } from "@/features/editing";
import { useTrainsInView, useView } from "@/features/view";
import { byDeparture } from "@/timetable/copies";
import type { Train, TrainEntry } from "@/timetable/model";
import { stationName, type Timetable } from "@/timetable/timetable";
import { useShortcuts } from "@/ui/shortcuts";

/** Outside the list, because the keys that walk it also work while it is folded away. */
export const listSearch = createStore(() => ({ text: "" }));

export function endsOf(timetable: Timetable, train: Train): [from: string, to: string] {
  return [
    stationName(timetable, train.calls[0]!.station),
    stationName(timetable, train.calls.at(-1)!.station),
  ];
}

/** The trains in view; or with a search, those of the whole timetable that it finds. */
export function listed(timetable: Timetable, inView: readonly Train[], search: string): Train[] {
  const wanted = search.trim().toLowerCase();
  if (!wanted) return byDeparture(inView);
  const words = (train: Train) => [
    train.number,
    timetable.categories.get(train.category)?.name,
    ...endsOf(timetable, train),
    ...train.calls.map((call) => call.number),
  ];
  return byDeparture(
    [...timetable.trains.values()].filter((train) =>
      words(train).some((word) => word?.toLowerCase().includes(wanted)),
    ),
  );
}

/** The ids of the unloaded trains that a search finds, the exact numbers first. */
export function unloadedMatches(timetable: Timetable, search: string): string[] {
  const wanted = search.trim().toLowerCase();
  const words = (entry: TrainEntry) => [
    entry.number,
    timetable.categories.get(entry.category)?.name,
    stationName(timetable, entry.origin),
    stationName(timetable, entry.destination),
    ...(entry.later_numbers ?? []),
  ];
  const isExact = ({ number }: TrainEntry) => Number(number.toLowerCase() === wanted);
  return [...(wanted ? timetable.unloaded.values() : [])]
    .filter((entry) => words(entry).some((word) => word?.toLowerCase().includes(wanted)))
    .sort((a, b) => isExact(b) - isExact(a))
    .map(({ id }) => id);
}

/** Sets up the keys that select trains. */
export function useListKeys(onShowTrain: (id: string) => void) {
  const { t } = useTranslation("trains");
  const timetable = useDraft((draft) => draft.timetable);
  const inView = useTrainsInView();
  const { train, set } = useView();
  const ids = () => listed(timetable, inView, listSearch.getState().text).map(({ id }) => id);

  function step(by: 1 | -1) {
    const all = ids();
    const at = all.indexOf(train?.id ?? "");
    const next = at < 0 ? all.at(by > 0 ? 0 : -1) : all[at + by];
    if (next) onShowTrain(next);
  }

  useShortcuts(t("keys.selecting"), [
    { keys: ["J"], label: t("keys.next"), run: () => step(1) },
    { keys: ["K"], label: t("keys.previous"), run: () => step(-1) },
    { keys: ["mod+A"], label: t("keys.all"), run: () => set({ train: ids() }) },
    { keys: ["Escape"], label: t("keys.none"), run: () => set({ train: null }) },
    { keys: [`mod+${t("keys.click")}`], label: t("keys.toggle") },
    { keys: [`shift+${t("keys.click")}`], label: t("keys.range") },
  ]);
}
