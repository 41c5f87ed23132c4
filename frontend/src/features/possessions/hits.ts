import { api, ok, onBranch, type Schemas } from "@/api/client";
import { useDraftQuery, useEditor, useInheritance } from "@/features/editing";
import { addDays } from "@/timetable/calendars";
import { datesReached, datesReaching } from "@/timetable/inheritance";
import type { Possession } from "@/timetable/model";
import { DAY, parseTime } from "@/timetable/times";

export type Hit = Schemas["Hit"];

const HITS = "/api/v1/branches/{branch_id}/working-copy/hits/";

/** The journeys that a possession hits. In a variant, an inherited one's other dates are the parent's affair. */
export function useHits() {
  const params = onBranch(useEditor().branch.id);
  const inheritance = useInheritance();
  const all = useDraftQuery(["hits"], (signal) => ok(api.GET(HITS, { params, signal }))).data;
  return (possession: Possession): Hit[] | undefined => {
    const hits = all?.[possession.id];
    if (!inheritance?.isInherited("possessions", possession.id)) return hits;
    const here = datesReached(datesReaching(inheritance.dates, possession), possession);
    const isHere = ({ time }: Hit, date: string) =>
      here.includes(addDays(date, Math.floor(parseTime(time) / DAY)));
    return hits
      ?.map((hit) => ({ ...hit, dates: hit.dates.filter((date) => isHere(hit, date)) }))
      .filter(({ dates }) => dates.length > 0);
  };
}

/** The same for possessions that are not saved. */
export function useTrialHits(
  possessions: readonly Possession[],
  dates: readonly string[],
): Hit[] | undefined {
  const params = onBranch(useEditor().branch.id);
  const body = { possessions: possessions.map((each) => ({ ...each, name: undefined })), dates: [...dates] };
  const isComplete = possessions.length > 0 && dates.length > 0;
  const { data } = useDraftQuery(
    ["hits", body],
    (signal) => ok(api.POST(HITS, { params, body, signal })),
    isComplete,
  );
  return data && isComplete ? Object.values(data).flat() : undefined;
}

/** Each journey once, though several possessions may hit it. */
export function countJourneys(hits: readonly Hit[], state?: Hit["state"]): number {
  const counted = hits.filter((hit) => !state || hit.state === state);
  return new Set(counted.flatMap(({ train, dates }) => dates.map((date) => `${date}/${train}`))).size;
}
