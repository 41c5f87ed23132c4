import { useState } from "react";
import type { Place } from "@/features/graph";

/** What the next comment is pinned to. */
export interface Draft {
  train: string | null;
  place: (Place & { date: string | null }) | null;
}

/** Shared by the graph, where a pin is chosen, and the discussion, where its comment is written. */
export function usePinning(toDiscussion: () => void) {
  const [isPicking, setPicking] = useState(false);
  const [draft, setDraft] = useState<Draft | null>(null);
  const [thread, setThread] = useState<number | null>(null);
  return {
    isPicking,
    setPicking,
    draft,
    thread,
    pin(picked: Draft | null) {
      setDraft(picked);
      setPicking(false);
      toDiscussion();
    },
    openThread(id: number) {
      setThread(id);
      toDiscussion();
    },
  };
}

export type Pinning = ReturnType<typeof usePinning>;
