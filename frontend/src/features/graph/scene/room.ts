/** How far the selected train can move, and the places where it would first meet something. */
import type { Conflict, Slack } from "@/timetable/model";
import { DAY } from "@/timetable/times";
import type { Ground } from "./ground";
import type { Journey } from "./journeys";
import { positionOf } from "./marks";

export interface Edge {
  /** Negative for earlier. */
  seconds: number;
  /** Null if nothing is in the way as far as was looked. */
  conflict: Conflict | null;
  /** -1 for the earlier edge and 1 for the later, also when there is no room. */
  side: number;
}

export interface Blocker extends Edge {
  conflict: Conflict;
  time: number;
  position: number;
}

export interface Room {
  journeys: readonly Journey[];
  edges: readonly Edge[];
  blockers: readonly Blocker[];
}

export function roomOf(ground: Ground, journeys: readonly Journey[], { earlier, later }: Slack): Room {
  const edges = [
    { seconds: -earlier.seconds, conflict: earlier.blocker, side: -1 },
    { seconds: later.seconds, conflict: later.blocker, side: 1 },
  ];
  const blockers = edges.flatMap(({ conflict, ...edge }) => {
    const position = conflict ? positionOf(ground, conflict) : undefined;
    if (!conflict || position === undefined) return [];
    // The conflict may be timed by the other train's service day.
    return journeys.map(({ thread, offset }) => {
      const days = Math.round(((thread.start + thread.end) / 2 - conflict.spot.time) / DAY);
      return { ...edge, conflict, position, time: conflict.spot.time + days * DAY + offset };
    });
  });
  return { journeys, edges, blockers };
}
