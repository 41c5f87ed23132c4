import { api, ok, onBranch } from "@/api/client";
import { useDraftQuery, useEditor } from "@/features/editing";
import { type Side, useOfEachSide } from "../subject";

const BASE = "/api/v1/branches/{branch_id}/analysis/rotations/";

export function useSurveys() {
  const params = onBranch(useEditor().branch.id);
  return useOfEachSide(["rotations"], ({ query: { commit, job } }, signal) =>
    ok(api.GET(BASE, { params: { ...params, query: { commit, job } }, signal })),
  );
}

export function useBrokenRotations(isWanted: boolean) {
  const params = onBranch(useEditor().branch.id);
  return useDraftQuery(
    ["broken-rotations"],
    (signal) => ok(api.GET(`${BASE}broken/`, { params, signal })),
    isWanted,
  );
}

export function useWorkbookRequest({ query: { commit, job } }: Side) {
  const params = { ...onBranch(useEditor().branch.id), query: { commit, job } };
  return () => api.GET(`${BASE}workbook/`, { params, parseAs: "blob" });
}
