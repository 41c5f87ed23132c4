import { createStore } from "zustand";
import { useDraft, useInheritance } from "@/features/editing";
import { touchedDates } from "@/timetable/inheritance";
import type { Possession } from "@/timetable/model";
import { useAddress } from "@/ui/address";

/** Its times count from the midnight that starts the date in view. */
export interface Drawn {
  from: string;
  to: string;
  start: number;
  end: number;
}

export type Subject = { drawn?: Drawn; possession?: Possession };

export const possessionDialog = createStore<{ subject: Subject | null }>(() => ({ subject: null }));

export function startPossession(drawn?: Drawn) {
  possessionDialog.setState({ subject: { drawn } });
}

export function openPossession(possession: Possession) {
  possessionDialog.setState({ subject: { possession } });
}

export function closePossession() {
  possessionDialog.setState({ subject: null });
}

/** The selection follows an inherited possession into the one that stands instead of it. */
export function useSelectedPossession() {
  const [address, go] = useAddress();
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  const named = timetable.possessions.get(address.get("possession") ?? "");
  const isLifted = named && inheritance && touchedDates(timetable, inheritance.dates, named).length === 0;
  const instead =
    isLifted && [...timetable.possessions.values()].find(({ instead_of }) => instead_of === named.id);
  const select = (id: string | null) => go({ possession: id, tab: id ? "possessions" : undefined });
  return [instead || named, select] as const;
}
