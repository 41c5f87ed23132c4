import { useMutation, useQuery } from "@tanstack/react-query";
import { api, inProject, ok, onBranch, type Schemas } from "@/api/client";
import { useUser } from "@/features/accounts";
import { useEditor } from "@/features/editing";
import { refreshProjects } from "@/features/projects";

export function useStandings() {
  const { project } = useEditor();
  return useQuery({
    queryKey: ["projects", project.id, "standings"],
    queryFn: () => ok(api.GET("/api/v1/projects/{project_id}/standings/", { params: inProject(project.id) })),
    enabled: project.branches.length > 1,
  }).data;
}

export function useCreateBranch() {
  const { project } = useEditor();
  return useMutation({
    mutationFn: (body: Schemas["NewBranchRequest"]) =>
      ok(api.POST("/api/v1/projects/{project_id}/branches/", { params: inProject(project.id), body })),
    onSuccess: refreshProjects,
  });
}

/** Renames or archives the open branch, if the user is `allowed` to. */
export function useChangeBranch() {
  const { project, branch } = useEditor();
  const isMine = useUser().id === branch.created_by.id && branch.parent !== null;
  const change = useMutation({
    mutationFn: (body: Schemas["PatchedBranchChangeRequest"]) =>
      ok(api.PATCH("/api/v1/branches/{branch_id}/", { params: onBranch(branch.id), body })),
    onSuccess: refreshProjects,
  });
  return { ...change, allowed: project.rights.includes(isMine ? "edit" : "manage") };
}
