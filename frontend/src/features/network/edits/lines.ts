import type { Line } from "@/timetable/model";
import { sectionBetween, type Timetable } from "@/timetable/timetable";
import { showKilometres } from "../units";
import { Refused, t } from "../words";
import type { Revision } from "./revision";

/** Each station's kilometre post, in metres; null beyond a section of unknown length. */
export function postsOf(timetable: Timetable, line: Line): (number | null)[] {
  let post: number | null = line.origin ?? 0;
  return line.stations.map((station, index) => {
    const length = index === 0 ? 0 : sectionBetween(timetable, line.stations[index - 1]!, station)?.length;
    return (post = post === null || length == null ? null : post + length);
  });
}

/** Moves one station along its line. The others keep their posts. */
export function setPost(revision: Revision, id: string, index: number, post: number) {
  const line = revision.get("lines", id);
  const sectionAfter = (at: number) => revision.between(line.stations[at] ?? "", line.stations[at + 1] ?? "");
  const postAt = (at: number) => {
    const lengths = line.stations.slice(0, at).map((_, each) => sectionAfter(each)?.length ?? NaN);
    return lengths.reduce((sum, length) => sum + length, line.origin ?? 0);
  };
  const [above, below] = [sectionAfter(index - 1), sectionAfter(index)];
  const least = index === 0 ? 0 : postAt(index - 1);
  const most = below ? postAt(index + 1) : NaN;
  if (index > 0 && (!above || Number.isNaN(least))) throw new Refused(t("refused.postUnknown"));
  if (post < least) throw new Refused(t("refused.postLow", { km: showKilometres(least) }));
  if (post > most) throw new Refused(t("refused.postHigh", { km: showKilometres(most) }));
  if (above) revision.patch("sections", above.id, { length: post - least });
  else revision.patch("lines", id, { origin: post });
  if (below && !Number.isNaN(most)) revision.patch("sections", below.id, { length: most - post });
}
