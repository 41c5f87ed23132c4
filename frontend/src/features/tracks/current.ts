import { useState } from "react";
import { useView } from "@/features/view";
import { meet, WHOLE_DAY } from "./period";
import type { Stay } from "./stays";

export type OnPick = (stay: Stay, adds?: boolean) => void;

/** The stay in hand, which is one of the selected train's, and a way to take another. */
export function useCurrent(stays: readonly Stay[]): [Stay | undefined, OnPick] {
  const view = useView();
  const selected = view.train?.id;
  const own = stays.filter(({ members }) => members.some(({ train }) => train.id === selected));
  // The selection follows a pick only after a moment.
  const [picked, setPicked] = useState<{ key: string; selected: string | undefined }>();
  if (picked && picked.selected !== selected)
    setPicked(own.some(({ key }) => key === picked.key) ? { ...picked, selected } : undefined);
  const current =
    stays.find(({ key }) => key === picked?.key) ?? own.find((stay) => meet(stay, WHOLE_DAY)) ?? own[0];
  return [
    current,
    (stay, adds) => {
      const { id } = stay.members[0]!.train;
      if (adds) return view.toggle(id);
      setPicked({ key: stay.key, selected });
      if (!own.includes(stay)) view.set({ train: id });
    },
  ];
}
