import type { Schemas } from "@/api/client";
import type { Tints } from "@/features/graph";
import i18next from "@/i18n";
import { minutes } from "./figures";

export type Measure = "reserve" | "buffer";

/** Both ends stand out, and what lies between stays quiet. Red and amber are left to conflicts. */
export const LOOKS = {
  limit: { colour: "#6a1b9a", width: 2.4 },
  usual: { colour: "#a9a7a1", width: 1.1 },
  padded: { colour: "#00897b", width: 2.4 },
};

/** Seconds: under the first is at the limit, and from the second on it is padded. */
export const BOUNDS = { reserve: [30, 180], buffer: [60, 900] } as const;

export function reserveTints(reserves: Schemas["Reserves"], measure: Measure): Tints {
  const trains = new Map(reserves.trains.map((each) => [each.train, each]));
  const [tight, ample] = BOUNDS[measure];
  return {
    of({ id }, call, part) {
      const own = trains.get(id);
      const list =
        measure === "buffer" ? part === "run" && own?.buffers : part === "run" ? own?.runs : own?.stands;
      const seconds = list ? list[call] : null;
      if (seconds == null) return undefined;
      return seconds < tight ? LOOKS.limit : seconds >= ample ? LOOKS.padded : LOOKS.usual;
    },
    notes({ id }, call) {
      const own = trains.get(id);
      return (["stands", "runs", "buffers"] as const).flatMap((list) => {
        const seconds = own?.[list][call];
        return seconds == null || (list === "stands" && seconds === 0)
          ? []
          : i18next.t(`analysis:reserves.tips.${list}`, { minutes: minutes(seconds) });
      });
    },
  };
}
