import { api, ApiError, atCommit, ok, onBranch, type Schemas } from "@/api/client";
import { fetchChanges } from "@/api/versions";
import type { Branch } from "@/features/projects";
import { keyOf } from "@/timetable/changes";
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

/** Asked each time, as a variant's dates change without a commit. It stays the same object while it can. */
async function inheritanceAt(
  projectId: number,
  { id, kind, parent }: Branch,
  now: Pick<Saved, "base" | "committed">,
  known: Saved | null,
): Promise<Inheritance | undefined> {
  if (kind === "normative") return undefined;
  const params = { ...atCommit(projectId, now.base), query: { branch: id } };
  const { own, dates } = await ok(
    api.GET("/api/v1/projects/{project_id}/commits/{commit}/inheritance/", { params }),
  );
  if (known?.base === now.base && String(known.inheritance?.dates) === String(dates))
    return known.inheritance;
  const keys = new Set(own.map(keyOf));
  return {
    kind,
    trunk: parent ?? id,
    dates,
    isInherited: (collection, id) =>
      collection === "header" || (now.committed[collection].has(id) && !keys.has(keyOf({ collection, id }))),
  };
}

export function remoteCommit(projectId: number, branch: Branch, commit: string): Remote {
  return {
    async pull(known) {
      if (known) return known;
      const now = { base: commit, committed: await committedAt(projectId, commit, null) };
      // The address may name a commit of another timetable.
      const inheritance = await inheritanceAt(projectId, branch, now, null).catch((error: unknown) => {
        if (error instanceof ApiError && error.status === 400) return undefined;
        throw error;
      });
      return { ...now, revision: 0, head: commit, changes: [], clashes: [], inheritance };
    },
    push: () => Promise.reject(new Error("A commit cannot be edited.")),
  };
}

export function remoteBranch(projectId: number, branch: Branch): Remote {
  const params = onBranch(branch.id);
  return {
    async pull(known) {
      const copy = await ok(api.GET("/api/v1/branches/{branch_id}/working-copy/", { params }));
      const now = { ...copy, committed: await committedAt(projectId, copy.base, known) };
      const inheritance = await inheritanceAt(projectId, branch, now, known);
      return { ...now, changes: copy.changes as Change[], inheritance };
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
