import type { Change } from "@/timetable/model";
import { api, atCommit, ok } from "./client";

/** What turns the version `since` into `commit`. */
export async function fetchChanges(projectId: number, since: string, commit: string): Promise<Change[]> {
  const params = { ...atCommit(projectId, commit), query: { since } };
  return (await ok(
    api.GET("/api/v1/projects/{project_id}/commits/{commit}/changes/", { params }),
  )) as Change[];
}
