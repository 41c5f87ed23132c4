/** The times that a planner must keep when it lays a train again. */
import { withCall } from "./changes";
import type { Call, Train } from "./model";
import type { TimeField } from "./retiming";

export function isPinned({ pinned }: Call, field: TimeField): boolean {
  return pinned === field || pinned === "both";
}

export function withPin(train: Train, index: number, field: TimeField, on: boolean): Train {
  const other = field === "arrival" ? "departure" : "arrival";
  const keepsOther = isPinned(train.calls[index]!, other);
  return withCall(train, index, { pinned: on ? (keepsOther ? "both" : field) : keepsOther ? other : null });
}
