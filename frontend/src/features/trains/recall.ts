import { useEffect, useEffectEvent } from "react";

const listeners = new Set<() => void>();

/** Asks the view to show the train in hand again, which it cannot tell from a selection that stays the same. */
export function recallTrain() {
  for (const listener of listeners) listener();
}

export function useRecall(show: () => void) {
  const onRecall = useEffectEvent(show);
  useEffect(() => {
    const listener = () => onRecall();
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }, []);
}
