import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useInheritance } from "@/features/editing";
import type { Overlay } from "@/features/graph";
import { useView } from "@/features/view";
import { runsOn } from "@/timetable/calendars";
import type { Inheritance } from "@/timetable/inheritance";
import type { Timetable } from "@/timetable/timetable";

export function ownObjects(timetable: Timetable, inheritance: Inheritance) {
  return {
    trains: [...timetable.trains.values()].filter(({ id }) => !inheritance.isInherited("trains", id)),
    cancellations: [...timetable.cancellations.values()].filter(
      ({ id, train }) => train != null && !inheritance.isInherited("cancellations", id),
    ),
  };
}

/** The parent's journeys that the variant replaces or cancels. */
export function useParentOverlay(): Overlay | undefined {
  const { t } = useTranslation("variants");
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  const isOneDate = useView().date !== null;
  return useMemo(() => {
    if (!inheritance || !isOneDate) return undefined;
    const own = ownObjects(timetable, inheritance);
    const inherited = <T>(list: "trains" | "cancellations", objects: ReadonlyMap<string, T>) =>
      new Map([...objects].filter(([id]) => inheritance.isInherited(list, id)));
    const parent = {
      ...timetable,
      trains: inherited("trains", timetable.trains),
      cancellations: inherited("cancellations", timetable.cancellations),
    };
    const ids = new Set([
      ...own.trains.map(({ replaces }) => replaces),
      ...own.cancellations.map(({ train }) => train),
    ]);
    return {
      id: "parent",
      label: t("parentPath"),
      trains: [...ids].flatMap((id) => parent.trains.get(id ?? "") ?? []),
      colour: "#9b978e",
      style: "solid",
      faint: true,
      showsOn: (train, date) => runsOn(parent, train, date) && !runsOn(timetable, train, date),
    };
  }, [timetable, inheritance, isOneDate, t]);
}
