import { useInfiniteQuery, useMutation, useQuery } from "@tanstack/react-query";
import { api, inProject, ok, type Schemas } from "@/api/client";
import { queryClient } from "@/api/queryClient";

export type Project = Schemas["Project"];
export type Branch = Schemas["Branch"];
export type Variant = Schemas["Variant"];

export function useProjects() {
  return useQuery({ queryKey: ["projects"], queryFn: () => ok(api.GET("/api/v1/projects/")) });
}

export function useProject(id: number) {
  return useQuery({
    queryKey: ["projects", id],
    queryFn: () => ok(api.GET("/api/v1/projects/{project_id}/", { params: { path: { project_id: id } } })),
  });
}

export const refreshProjects = () => queryClient.invalidateQueries({ queryKey: ["projects"] });

export function useCreateProject() {
  return useMutation({
    mutationFn: (body: Schemas["NewProjectRequest"]) => ok(api.POST("/api/v1/projects/", { body })),
    onSuccess: refreshProjects,
  });
}

/** With no `member`, takes the user out of the team. */
export function useSetMember(projectId: number) {
  return useMutation({
    async mutationFn({ userId, member }: { userId: number; member?: Schemas["MemberRequest"] }) {
      const route = "/api/v1/projects/{project_id}/members/{user_id}/";
      const params = { path: { project_id: projectId, user_id: userId } };
      await (member ? ok(api.PUT(route, { params, body: member })) : ok(api.DELETE(route, { params })));
    },
    onSuccess: refreshProjects,
  });
}

export function useOutline(projectId: number) {
  return useQuery({
    queryKey: ["projects", projectId, "outline"],
    queryFn: () => ok(api.GET("/api/v1/projects/{project_id}/outline/", { params: inProject(projectId) })),
  });
}

/** The project's variant and daily timetables, parents before their children. */
export function useVariants(projectId: number) {
  return useQuery({
    queryKey: ["projects", projectId, "variants"],
    queryFn: () => ok(api.GET("/api/v1/projects/{project_id}/variants/", { params: inProject(projectId) })),
    // Asking also has the server send again an update that its queue lost.
    refetchInterval: ({ state }) => (state.data?.some((each) => each.state === "updating") ? 3000 : false),
  });
}

export function useInbox() {
  return useQuery({
    queryKey: ["projects", "inbox"],
    queryFn: () => ok(api.GET("/api/v1/inbox/")),
    refetchInterval: 30_000,
  });
}

export function useSaveProject(projectId: number) {
  const params = inProject(projectId);
  return useMutation({
    async mutationFn({
      period,
      ...body
    }: Schemas["PatchedProjectRequest"] & { period: Schemas["NewPeriodRequest"] }) {
      await ok(api.PUT("/api/v1/projects/{project_id}/period/", { params, body: period }));
      await ok(api.PATCH("/api/v1/projects/{project_id}/", { params, body }));
    },
    onSettled: refreshProjects,
  });
}

const AUDIT_PAGE = 100;

export function useAuditLog(projectId: number) {
  return useInfiniteQuery({
    queryKey: ["projects", projectId, "audit"],
    queryFn: ({ pageParam }) =>
      ok(
        api.GET("/api/v1/projects/{project_id}/audit/", {
          params: { ...inProject(projectId), query: { before: pageParam, limit: AUDIT_PAGE } },
        }),
      ),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: (page) => page[AUDIT_PAGE - 1]?.id,
  });
}

export function trunkOf(project: Project, branch: Branch): Branch {
  return project.branches.find(({ id }) => id === branch.parent) ?? branch;
}

/** The trunk of the branch's timetable, and every branch of that. */
export function branchesBeside(project: Project, branch: Branch): Branch[] {
  const trunk = branch.parent ?? branch.id;
  return project.branches.filter(({ id, parent }) => (parent ?? id) === trunk);
}
