import type { ComponentProps } from "react";
import { tryOut, useRevise } from "../revise";
import { useTimetable } from "../scope";
import { useDialog } from "./dialog";
import { ReplaceDialog } from "./ReplaceDialog";

/** Deletes at once what nothing uses, and otherwise asks first. */
export function useRemoval(): (removal: ComponentProps<typeof ReplaceDialog>) => void {
  const timetable = useTimetable();
  const revise = useRevise();
  const show = useDialog();
  return (removal) => {
    const { value: changes } = tryOut(timetable, (revision) => removal.remove(revision, null));
    if (changes?.length !== 1) show(<ReplaceDialog {...removal} />);
    else revise(removal.title, (revision) => removal.remove(revision, null));
  };
}
