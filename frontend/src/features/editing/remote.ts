import { api, ApiError, atCommit, ok, onBranch, type Schemas } from "@/api/client";
import { fetchChanges } from "@/api/versions";
import type { Branch } from "@/features/projects";
import { keyOf } from "@/timetable/changes";
import type { Inheritance } from "@/timetable/inheritance";
import type { Change } from "@/timetable/model";
import { fromDocument, hasTrain, withChanges } from "@/timetable/timetable";
import {
  lacking,
  type Loaded,
  MOST_AT_ONCE,
  type Need,
  needOf,
  withLoaded,
  withoutPartners,
} from "./loading";
import type { Edit } from "./outbox";

/** The working copy as the server last told it. */
export interface Saved extends Loaded {
  revision: number;
  base: string;
  head: string;
  changes: readonly Change[];
  clashes: readonly Schemas["Clash"][];
  /** As it is at `base`. The normative timetable has none. */
  inheritance?: Inheritance;
}

export interface Remote {
  /** Given what is `known`, fetches only the commits since. */
  pull(known: Saved | null): Promise<Saved>;
  push(edit: Edit): Promise<Schemas["EditReceipt"]>;
  load(known: Saved, need: Need): Promise<Loaded>;
}

type At = Loaded & { base: string };

async function load(projectId: number, known: At, need: Need | null): Promise<At> {
  if (!need) return known;
  const params = atCommit(projectId, known.base);
  const body = { stations: [...(need.stations ?? [])], ids: [...(need.ids ?? [])] };
  const trains = need.all
    ? (await ok(api.GET("/api/v1/projects/{project_id}/commits/{commit}/document/", { params }))).trains
    : await ok(api.POST("/api/v1/projects/{project_id}/commits/{commit}/trains/", { params, body }));
  return { base: known.base, ...withLoaded(known, need, trains ?? []) };
}

async function committedAt(projectId: number, base: string, known: Saved | null): Promise<At> {
  if (!known) {
    const params = { ...atCommit(projectId, base), query: { most_trains: MOST_AT_ONCE } };
    const opening = await ok(api.GET("/api/v1/projects/{project_id}/commits/{commit}/opening/", { params }));
    return { base, committed: fromDocument(opening.document, opening.left_out), loadedStations: new Set() };
  }
  const changes = await fetchChanges(projectId, known.base, base);
  const now = {
    base,
    committed: withChanges(known.committed, changes),
    loadedStations: known.loadedStations,
  };
  const ids = withoutPartners(now, changes);
  return load(projectId, now, ids.length ? { ids } : null);
}

/** Asked each time, as a variant's dates change without a commit. It stays the same object while it can. */
async function withInheritance(
  projectId: number,
  { id, kind, parent }: Branch,
  now: At,
  known: Saved | null,
): Promise<At & { inheritance?: Inheritance }> {
  if (kind === "normative") return now;
  const params = { ...atCommit(projectId, now.base), query: { branch: id } };
  const { own, dates } = await ok(
    api.GET("/api/v1/projects/{project_id}/commits/{commit}/inheritance/", { params }),
  );
  if (known?.base === now.base && String(known.inheritance?.dates) === String(dates))
    return { ...now, inheritance: known.inheritance };
  const keys = new Set(own.map(keyOf));
  const { committed } = now;
  const inheritance: Inheritance = {
    kind,
    trunk: parent ?? id,
    dates,
    isInherited: (collection, id) =>
      collection === "header" ||
      ((collection === "trains" ? hasTrain(committed, id) : committed[collection].has(id)) &&
        !keys.has(keyOf({ collection, id }))),
  };
  // A variant lists all the trains that it adds, replaces or cancels, on whatever line.
  const ids = own.flatMap(({ collection, id }) =>
    collection === "trains"
      ? id
      : (collection === "cancellations" && committed.cancellations.get(id)?.train) || [],
  );
  return { ...(await load(projectId, now, lacking(now, { ids }))), inheritance };
}

export function remoteCommit(projectId: number, branch: Branch, commit: string): Remote {
  return {
    async pull(known) {
      if (known) return known;
      const now = await committedAt(projectId, commit, null);
      // The address may name a commit of another timetable.
      const whole = await withInheritance(projectId, branch, now, null).catch((error: unknown) => {
        if (error instanceof ApiError && error.status === 400) return now;
        throw error;
      });
      return { ...whole, revision: 0, head: commit, changes: [], clashes: [] };
    },
    load: (known, need) => load(projectId, known, need),
    push: () => Promise.reject(new Error("A commit cannot be edited.")),
  };
}

export function remoteBranch(projectId: number, branch: Branch): Remote {
  const params = onBranch(branch.id);
  return {
    async pull(known) {
      const copy = await ok(api.GET("/api/v1/branches/{branch_id}/working-copy/", { params }));
      const changes = copy.changes as Change[];
      const at = await committedAt(projectId, copy.base, known);
      const now = await load(projectId, at, lacking(at, needOf(changes)));
      return { ...copy, ...(await withInheritance(projectId, branch, now, known)), changes };
    },
    load: (known, need) => load(projectId, known, need),
    push: ({ id, base, changes, despiteLocks }) =>
      ok(
        api.POST("/api/v1/branches/{branch_id}/working-copy/edits/", {
          params,
          body: { id, base, changes: [...changes], despite_locks: despiteLocks },
        }),
      ),
  };
}
