import { useMutation, useQuery } from "@tanstack/react-query";
import { api, ok, onBranch, type Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { useEditor } from "@/features/editing";
import { type Side, useSides } from "../subject";

export type Simulation = Schemas["Simulation"];
export type Settings = Required<Schemas["RobustnessSettings"]>;
export interface Delay {
  train: string;
  station: string;
  visit: number;
  seconds: number;
}

const SIMULATIONS = "/api/v1/branches/{branch_id}/analysis/simulations/";
const POLL_MS = 400;

export const isUnderWay = ({ state }: Simulation) => state === "queued" || state === "running";

const onJob = (branch_id: number, job_id: number) => ({ params: { path: { branch_id, job_id } } });

/** The same for equal queries, whatever the order of their fields. */
const subjectOf = (queries: readonly object[]) =>
  JSON.stringify(
    queries.map((query) =>
      Object.entries(query)
        .filter(([, value]) => value !== undefined)
        .sort(),
    ),
  );

/** The latest simulation of the versions in view, and what can be done about it. */
export function useSimulation() {
  const { branch, workingCopy } = useEditor();
  const sides = useSides();
  const queries = sides.map(({ query }) => query);
  const stamp = sides.map(({ key }) => key).join();
  const queryKey = ["simulations", branch.id];
  const all = useQuery({
    queryKey,
    queryFn: () => ok(api.GET(SIMULATIONS, { params: onBranch(branch.id) })),
    refetchInterval: ({ state }) => (state.data?.some(isUnderWay) ? POLL_MS : false),
  });
  const onSettled = () => queryClient.invalidateQueries({ queryKey });
  const start = useMutation({
    mutationFn: (settings: Settings) =>
      workingCopy.afterSaving(() =>
        ok(api.POST(SIMULATIONS, { params: onBranch(branch.id), body: { sides: queries, settings, stamp } })),
      ),
    onSettled,
  });
  const stop = useMutation({
    mutationFn: (id: number) => ok(api.POST(`${SIMULATIONS}{job_id}/stop/`, onJob(branch.id, id))),
    onSettled,
  });
  const latest = all.data?.find((each) => subjectOf(each.sides) === subjectOf(queries));
  return { all, latest, isStale: latest?.stamp !== stamp, start, stop };
}

export function useResult(id: number) {
  const { branch } = useEditor();
  return useQuery({
    queryKey: ["simulation-result", branch.id, id],
    queryFn: () => ok(api.GET(`${SIMULATIONS}{job_id}/result/`, onJob(branch.id, id))),
    staleTime: Infinity,
  });
}

export function useWorkbookRequest(id: number) {
  const { branch } = useEditor();
  const names = useSides().map(({ label }) => label.slice(0, 200));
  const params = { ...onJob(branch.id, id).params, query: { names } };
  return () => api.GET(`${SIMULATIONS}{job_id}/workbook/`, { params, parseAs: "blob" });
}

/** Each side by itself, as one of them may lack the train. */
export function useSpread(side: Side, delay: Delay) {
  const { branch } = useEditor();
  const params = { ...onBranch(branch.id), query: { ...side.query, ...delay } };
  return useQuery({
    queryKey: ["analysis", "delay", delay, side.key],
    queryFn: ({ signal }) => ok(api.GET("/api/v1/branches/{branch_id}/analysis/delay/", { params, signal })),
    staleTime: Infinity,
    gcTime: 60_000,
  });
}
