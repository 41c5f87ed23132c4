import { useMutation, useQuery } from "@tanstack/react-query";
import { api, ok, type Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";
import { refreshProjects } from "@/features/projects";

export type Import = Schemas["Import"];
export type Preview = Schemas["ImportPreview"];
export type Choices = Schemas["Choices"];

export interface Choosing {
  choices: Choices;
  /** Changes some of the choices, and has the files read again. */
  choose: (more: Choices) => void;
}

const ROUTE = "/api/v1/imports/{import_id}/";
const on = (id: number) => ({ path: { import_id: id } });

export const isBeingRead = (job?: Import) => job?.state === "queued" || job?.state === "reading";

export function useImport(id: number) {
  return useQuery({
    queryKey: ["imports", id],
    queryFn: ({ signal }) => ok(api.GET(ROUTE, { params: on(id), signal })) as Promise<Import>,
    refetchInterval: ({ state }) => isBeingRead(state.data) && 500,
    staleTime: Infinity,
  });
}

export function useChoose(id: number) {
  return useMutation({
    // One after another, so that the last choice is the one that stays.
    scope: { id: `import ${id}` },
    async mutationFn(body: Choices) {
      const job = await ok(api.PUT(ROUTE, { params: on(id), body }));
      await queryClient.cancelQueries({ queryKey: ["imports", id] });
      queryClient.setQueryData(["imports", id], job);
    },
  });
}

export function useLand(id: number) {
  return useMutation({
    async mutationFn(body: Schemas["LandingRequest"]) {
      const landed = await ok(api.POST(`${ROUTE}landing/`, { params: on(id), body }));
      // The next page looks its branch up in the project.
      queryClient.removeQueries({ queryKey: ["projects", landed.project] });
      void refreshProjects();
      return landed;
    },
    onSuccess: () => queryClient.invalidateQueries({ queryKey: ["imports", id], refetchType: "none" }),
  });
}

export const discard = (id: number) => api.DELETE(ROUTE, { params: on(id) }).catch(() => undefined);
