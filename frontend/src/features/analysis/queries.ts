import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, ok, onBranch, type Schemas } from "@/api/client";
import { useEditor } from "@/features/editing";
import { collectProposal } from "@/features/planning";
import { refreshProjects } from "@/features/projects";
import { useSettings } from "./settings";
import { type Side, useOfEachSide, useSides } from "./subject";

const BASE = "/api/v1/branches/{branch_id}/analysis/";

const useBranchParams = () => onBranch(useEditor().branch.id);

export function useStatistics() {
  const params = useBranchParams();
  return useOfEachSide(["indicators"], ({ query }, signal) =>
    ok(api.GET(`${BASE}indicators/`, { params: { ...params, query }, signal })),
  );
}

export function useReserves() {
  const params = useBranchParams();
  return useOfEachSide(["reserves"], ({ query }, signal) =>
    ok(api.GET(`${BASE}reserves/`, { params: { ...params, query }, signal })),
  );
}

export function useOccupancy() {
  const params = useBranchParams();
  return useOfEachSide(["occupancy"], ({ query }, signal) =>
    ok(api.GET(`${BASE}occupancy/`, { params: { ...params, query }, signal })),
  );
}

export function useCapacity() {
  const params = useBranchParams();
  const { deductions } = useSettings();
  return useOfEachSide(["capacity", deductions], ({ query }, signal) =>
    ok(api.POST(`${BASE}capacity/`, { params, body: { ...query, deductions }, signal })),
  );
}

export function useWhatIf() {
  const params = useBranchParams();
  const { deductions, signalling } = useSettings();
  return useOfEachSide(["signalling", deductions, signalling], ({ query }, signal) =>
    ok(api.POST(`${BASE}signalling/`, { params, body: { ...query, deductions, signalling }, signal })),
  );
}

export function useResignal() {
  const params = useBranchParams();
  return useMutation({
    mutationFn: (body: Schemas["ResignallingRequest"]) =>
      ok(api.POST(`${BASE}signalling/branches/`, { params, body })),
    onSuccess: refreshProjects,
  });
}

export function useWorkbookRequest() {
  const params = useBranchParams();
  const { deductions, signalling } = useSettings();
  const versions = useSides().map(({ label, query }) => ({ ...query, name: label.slice(0, 200) }));
  return () =>
    api.POST(`${BASE}workbook/`, { params, body: { versions, deductions, signalling }, parseAs: "blob" });
}

/** Runs the planner for as many more paths as fit. `share` is how far it has got. */
export function useSparePaths(side: Side, task: { category?: string; length?: number; time_limit: number }) {
  const { branch } = useEditor();
  const [share, setShare] = useState(0);
  const { data, error } = useQuery({
    queryKey: ["analysis", "spare", side.key, task],
    async queryFn({ signal }) {
      const body = { ...side.query, ...task };
      const job = await ok(api.POST(`${BASE}spare-paths/`, { params: onBranch(branch.id), body }));
      return collectProposal(branch.id, job, signal, ({ progress }) => setShare(progress?.fraction ?? 0));
    },
    staleTime: Infinity,
    retry: false,
  });
  return { data, error, share };
}
