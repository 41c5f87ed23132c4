import { useMutation, useQuery } from "@tanstack/react-query";
import { api, inProject, ok, type Schemas } from "@/api/client";
import { useUser } from "@/features/accounts";
import { useEditor } from "@/features/editing";
import { type Run, useJobMutation } from "@/features/planning";
import { type Project, refreshProjects, useVariants, type Variant } from "@/features/projects";

const onVariant = (project: Project, { branch }: Variant) => ({
  path: { project_id: project.id, variant_id: branch },
});

const UPDATE = "/api/v1/projects/{project_id}/variants/{variant_id}/update/";

/** The variant or daily timetable that is open, or one of whose branches is. */
export function useOpenVariant(): Variant | undefined {
  const { project, branch } = useEditor();
  return useVariants(project.id).data?.find((each) => each.branch === (branch.parent ?? branch.id));
}

/** Its owner may change it and take updates in, and so may a lead. */
export function useMayKeep(project: Project): (variant: Variant) => boolean {
  const user = useUser();
  return ({ owner }) => project.rights.includes(owner.id === user.id ? "edit" : "manage");
}

export function nameOf(project: Project, trunk: number): string {
  return project.branches.find(({ id }) => id === trunk)?.name ?? "";
}

/** Each with its depth, and followed by its daily timetables. */
export function inTreeOrder(variants: readonly Variant[]): { variant: Variant; depth: number }[] {
  const byDate = variants.toSorted((a, b) => a.dates[0]!.localeCompare(b.dates[0]!));
  return byDate
    .filter(({ parent }) => !variants.some(({ branch }) => branch === parent))
    .flatMap((variant) => [
      { variant, depth: 1 },
      ...byDate
        .filter(({ parent }) => parent === variant.branch)
        .map((child) => ({ variant: child, depth: 2 })),
    ]);
}

export function useCreateVariant(project: Project) {
  return useMutation({
    mutationFn: (body: Schemas["NewVariantRequest"]) =>
      ok(api.POST("/api/v1/projects/{project_id}/variants/", { params: inProject(project.id), body })),
    onSuccess: refreshProjects,
  });
}

export function useChangeVariant(project: Project) {
  return useMutation({
    mutationFn: ({ variant, ...body }: { variant: Variant } & Schemas["PatchedVariantChangeRequest"]) =>
      ok(
        api.PATCH("/api/v1/projects/{project_id}/variants/{variant_id}/", {
          params: onVariant(project, variant),
          body,
        }),
      ),
    onSuccess: refreshProjects,
  });
}

export function useStaleness(variant: Variant) {
  const { project } = useEditor();
  return useQuery({
    queryKey: ["projects", project.id, "staleness", variant.branch],
    queryFn: () => ok(api.GET(UPDATE, { params: onVariant(project, variant) })),
    enabled: variant.state === "stale",
    gcTime: 0,
  });
}

export function useProposeRepair(variant: Variant) {
  const { project } = useEditor();
  const params = onVariant(project, variant);
  return useJobMutation((body: Run) =>
    ok(api.POST("/api/v1/projects/{project_id}/variants/{variant_id}/repairs/", { params, body })),
  );
}

export function useTakeIn(variant: Variant) {
  const { project } = useEditor();
  return useMutation({
    mutationFn: (body: Schemas["TakeInRequest"]) =>
      ok(api.POST(UPDATE, { params: onVariant(project, variant), body })),
    onSettled: () => void refreshProjects(),
  });
}

export function addressOf(project: Project, { branch, dates }: Variant, date = dates[0]): string {
  return `/projects/${project.id}?branch=${branch}&date=${date}`;
}
