import { useDebouncedValue } from "@mantine/hooks";
import { useEffect, useMemo } from "react";
import { useDraft, useEditor } from "@/features/editing";
import { unloadedMatches } from "./listed";

const MOST_FETCHED = 100;

/** Fetches what a search finds on other lines of a large timetable. Gives the number of finds still unfetched. */
export function useFarSearch(search: string): number {
  const { workingCopy } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const [settled] = useDebouncedValue(search, 200);
  useEffect(() => {
    const ids = unloadedMatches(workingCopy.store.getState().draft!.timetable, settled);
    void workingCopy.load({ ids: ids.slice(0, MOST_FETCHED) });
  }, [workingCopy, settled]);
  return useMemo(() => unloadedMatches(timetable, search).length, [timetable, search]);
}
