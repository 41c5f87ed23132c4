import { createStore } from "zustand";
import type { PathRequest } from "@/timetable/model";
import type { Kind } from "./batches";

interface State {
  /** What the open dialog starts with. */
  dialog: Kind | "one" | null;
  /** The request for which one path is being shown. */
  sought: PathRequest | null;
  /** By job, the paths that are not to be accepted. */
  unticked: Record<number, ReadonlySet<string>>;
}

export const planning = createStore<State>(() => ({ dialog: null, sought: null, unticked: {} }));

export function openPlanDialog(dialog: State["dialog"]) {
  planning.setState({ dialog });
}

export function findPath(sought: PathRequest | null) {
  planning.setState({ sought });
}

export function findPathAt(request: PathRequest, departure: string) {
  findPath({ ...request, earliest: departure, latest: departure });
}

export function untick(job: number, paths: ReadonlySet<string>) {
  planning.setState(({ unticked }) => ({ unticked: { ...unticked, [job]: paths } }));
}
