import { createStore } from "zustand";

export type Dialog =
  | { kind: "new"; station?: string; time?: number }
  | { kind: "repeat" | "reverse" | "route" | "renumber" | "turnround" }
  | { kind: "call" | "connection" | "coupling"; index: number };

/** The dialog that is open. All but the one for a new train work on the selection. */
export const trainDialog = createStore<{ dialog: Dialog | null }>(() => ({ dialog: null }));

export function openDialog(dialog: Dialog | null) {
  trainDialog.setState({ dialog });
}

/** Opens the form for a new train, which leaves `station` at `time` if they are given. */
export function startNewTrain(at: { station?: string; time?: number } = {}) {
  openDialog({ kind: "new", ...at });
}
