import { createStore } from "zustand";

/** By job, the paths that are not to be accepted. */
export const ticks = createStore<{ unticked: Record<number, ReadonlySet<string>> }>(() => ({ unticked: {} }));

export function untick(job: number, paths: ReadonlySet<string>) {
  ticks.setState(({ unticked }) => ({ unticked: { ...unticked, [job]: paths } }));
}
