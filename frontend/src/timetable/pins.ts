/** The times that a planner must keep when it lays a train again. */
import { withCall } from "./changes";
import type { Call, Train } from "./model";
import type { TimeField } from "./retiming";

const OTHER = { arrival: "departure", departure: "arrival" } as const;

/** At either end of a train, whichever pin the call has holds its one time. */
export function isPinned(call: Call, field: TimeField): boolean {
  if (call.pinned == null || call[field] == null) return false;
  return call.pinned !== OTHER[field] || call[OTHER[field]] == null;
}

export function withPin(train: Train, index: number, field: TimeField, on: boolean): Train {
  const other = OTHER[field];
  const keepsOther = isPinned(train.calls[index]!, other);
  return withCall(train, index, { pinned: on ? (keepsOther ? "both" : field) : keepsOther ? other : null });
}
