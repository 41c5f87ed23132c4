/** Jobs that were started together, on one task. */
import { nanoid } from "nanoid";
import type { Schemas } from "@/api/client";
import type { PathRequest } from "@/timetable/model";

const KINDS = ["waiting", "pairs", "fit", "again"] as const;
export type Kind = (typeof KINDS)[number];

export interface Task extends Pick<
  Schemas["NewJobRequest"],
  "requests" | "trains" | "leeway" | "window" | "extra_requests"
> {
  kind: Kind;
}

export const newBatch = (kind: Kind) => `${kind}:${nanoid(10)}`;

export function kindOf({ batch }: { batch: string }): Kind {
  return KINDS.find((kind) => batch.startsWith(`${kind}:`)) ?? "waiting";
}

const keyOf = (batch: string) => `nitka/batch/${batch}`;

/** A proposal holds only the extra requests that it met. The others are wanted to say what was not laid. */
export function keepRequests(batch: string, requests: readonly PathRequest[]) {
  localStorage.setItem(keyOf(batch), JSON.stringify(requests));
}

export function keptRequests(batch: string): PathRequest[] {
  return JSON.parse(localStorage.getItem(keyOf(batch)) ?? "[]") as PathRequest[];
}

export function forgetRequests(batch: string) {
  localStorage.removeItem(keyOf(batch));
}
