import { useEffect, useMemo } from "react";
import { useStore } from "zustand";
import { comesInParts, useDraft, useEditor } from "@/features/editing";
import { trainsOf } from "@/timetable/changes";
import type { Change, Line } from "@/timetable/model";
import { stationsOf } from "@/timetable/routes";
import type { Timetable } from "@/timetable/timetable";

const MOST_LINES = 20;

/** The lines where a neighbour's edit can show, or meet one of `mine`. Null stands for all. */
function watched(timetable: Timetable, inView: Line | undefined, mine: readonly Change[]): string[] | null {
  if (!inView?.id || mine.some(({ collection }) => collection !== "trains")) return null;
  const stations = new Set([...trainsOf(mine, "before"), ...trainsOf(mine, "after")].flatMap(stationsOf));
  const lines = [...timetable.lines.values()].filter(
    (line) => line.id === inView.id || line.stations.some((id) => stations.has(id)),
  );
  return lines.length > MOST_LINES ? null : lines.map(({ id }) => id);
}

/** In a large timetable, spares the server and this tab the news of edits far away. */
export function useWatch(line: Line | undefined) {
  const { socket } = useEditor();
  const isOpen = useStore(socket.store, ({ state }) => state === "open");
  const timetable = useDraft((draft) => draft.timetable);
  const mine = useDraft((draft) => draft.changes);
  const message = useMemo(
    () => comesInParts(timetable) && JSON.stringify({ type: "watch", lines: watched(timetable, line, mine) }),
    [timetable, line, mine],
  );
  useEffect(() => {
    if (isOpen && message) socket.send(JSON.parse(message) as object);
  }, [socket, isOpen, message]);
}
