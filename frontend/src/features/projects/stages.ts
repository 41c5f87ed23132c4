import { useMutation } from "@tanstack/react-query";
import { api, inProject, ok, type Schemas } from "@/api/client";
import type { Category } from "@/timetable/model";
import { refreshProjects } from "./queries";

export type Stage = Schemas["Stage"];

/** Until someone picks its categories, a stage holds all those of its kind. */
export function categoriesOf(stage: Stage, all: Iterable<Category>): Category[] {
  return [...all].filter((category) =>
    stage.categories ? stage.categories.includes(category.id) : category.kind === stage.kind,
  );
}

type Step =
  | { save: Schemas["StageRequest"]; id?: number }
  | { move: number; id: number }
  | { closed: boolean; id: number }
  | { remove: true; id: number };

export function useStageStep(projectId: number) {
  async function take(step: Step): Promise<unknown> {
    const params = { path: { project_id: projectId, stage_id: step.id! } };
    const route = "/api/v1/projects/{project_id}/stages/{stage_id}/";
    if ("closed" in step)
      return step.closed
        ? ok(api.PUT(`${route}lock/`, { params }))
        : ok(api.DELETE(`${route}lock/`, { params }));
    if ("remove" in step) return ok(api.DELETE(route, { params }));
    if ("move" in step) return ok(api.PATCH(route, { params, body: { position: step.move } }));
    if (step.id) return ok(api.PATCH(route, { params, body: step.save }));
    return ok(
      api.POST("/api/v1/projects/{project_id}/stages/", { params: inProject(projectId), body: step.save }),
    );
  }
  return useMutation({ mutationFn: take, onSuccess: refreshProjects });
}
