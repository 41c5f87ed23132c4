import { createStore } from "zustand";
import type { LinkKind } from "@/timetable/links";

export type Dialog =
  | { kind: "new"; station?: string; time?: number }
  | { kind: "repeat" | "reverse" | "route" | "divert" | "late" | "renumber" }
  | { kind: "call" | LinkKind; index: number };

/** The dialog that is open. All but the one for a new train work on the selection. */
export const trainDialog = createStore<{ dialog: Dialog | null }>(() => ({ dialog: null }));

export function openDialog(dialog: Dialog) {
  trainDialog.setState({ dialog });
}

export function closeDialog() {
  trainDialog.setState({ dialog: null });
}

/** Opens the form for a new train, which leaves `station` at `time` if they are given. */
export function startNewTrain(at: { station?: string; time?: number } = {}) {
  openDialog({ kind: "new", ...at });
}
