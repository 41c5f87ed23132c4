import { api, atCommit, ok, onBranch, type Schemas } from "@/api/client";
import { fetchChanges } from "@/api/versions";
import type { Inheritance } from "@/timetable/inheritance";
import type { Change } from "@/timetable/model";
import { fromDocument, type Timetable, withChanges } from "@/timetable/timetable";
import type { Edit } from "./outbox";

/** The working copy as the server last told it. */
export interface Saved {
  revision: number;
  base: string;
  head: string;
  committed: Timetable;
  changes: readonly Change[];
  clashes: readonly Schemas["Clash"][];
  /** As it is at `base`. The normative timetable has none. */
  inheritance?: Inheritance;
}

export interface Remote {
  /** Given what is `known`, fetches only the commits since. */
  pull(known: Saved | null): Promise<Saved>;
  push(edit: Edit): Promise<Schemas["EditReceipt"]>;
}

async function committedAt(projectId: number, commit: string, known: Saved | null): Promise<Timetable> {
  if (known) return withChanges(known.committed, await fetchChanges(projectId, known.base, commit));
  const route = "/api/v1/projects/{project_id}/commits/{commit}/document/";
  return fromDocument(await ok(api.GET(route, { params: atCommit(projectId, commit) })));
}

export function remoteCommit(projectId: number, commit: string): Remote {
  return {
    pull: async (known) =>
      known ?? {
        revision: 0,
        base: commit,
        head: commit,
        committed: await committedAt(projectId, commit, null),
        changes: [],
        clashes: [],
      },
    push: () => Promise.reject(new Error("A commit cannot be edited.")),
  };
}

export function remoteBranch(projectId: number, branchId: number): Remote {
  const params = onBranch(branchId);
  return {
    async pull(known) {
      const copy = await ok(api.GET("/api/v1/branches/{branch_id}/working-copy/", { params }));
      return {
        ...copy,
        changes: copy.changes as Change[],
        committed: await committedAt(projectId, copy.base, known),
      };
    },
    push: ({ id, base, changes, despiteLocks }) =>
      ok(
        api.POST("/api/v1/branches/{branch_id}/working-copy/edits/", {
          params,
          body: { id, base, changes: [...changes], despite_locks: despiteLocks },
        }),
      ),
  };
}
