import { useMutation, useQuery } from "@tanstack/react-query";
import { api, inProject, ok } from "@/api/client";
import { type Project, refreshProjects } from "@/features/projects";

export const releaseAddress = (project: Project, number: number) =>
  `/api/v1/projects/${project.id}/releases/${number}/`;
export const sheetAddress = (project: Project, number: number) => `${releaseAddress(project, number)}sheet/`;

export function useReleases(project: Project) {
  return useQuery({
    queryKey: ["projects", project.id, "releases"],
    queryFn: () => ok(api.GET("/api/v1/projects/{project_id}/releases/", { params: inProject(project.id) })),
  });
}

export function useWithdrawRelease(project: Project) {
  return useMutation({
    mutationFn: ({ number, reason }: { number: number; reason: string }) =>
      ok(
        api.POST("/api/v1/projects/{project_id}/releases/{number}/withdrawal/", {
          params: { path: { project_id: project.id, number } },
          body: { reason },
        }),
      ),
    onSuccess: refreshProjects,
  });
}
