import { createStore } from "zustand";
import type { PathRequest } from "@/timetable/model";

interface State {
  /** What the open dialog for laying paths starts with. */
  dialog: "waiting" | "one" | "pairs" | "fit" | "again" | null;
  /** The request for which one path is being shown. */
  sought: PathRequest | null;
}

/** What the user asks of the planners. The planning feature, which builds on this one, answers. */
export const asking = createStore<State>(() => ({ dialog: null, sought: null }));

export function openPlanDialog(dialog: State["dialog"]) {
  asking.setState({ dialog });
}

export function findPath(sought: PathRequest | null) {
  asking.setState({ sought });
}

export function findPathAt(request: PathRequest, departure: string) {
  findPath({ ...request, earliest: departure, latest: departure });
}
