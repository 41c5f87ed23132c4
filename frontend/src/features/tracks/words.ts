import i18next from "@/i18n";
import { formatClock, formatDuration } from "@/timetable/times";
import type { Stay } from "./stays";

export function trackName(id: string | null): string {
  return id === null ? i18next.t("tracks:noTrack") : i18next.t("tracks:track", { id });
}

/** “6001 → 6002 · Track 2 · 10:05–10:40, 35 min · turns round”. */
export function describe(stay: Stay): string {
  const { t } = i18next;
  const [from, to] = [formatClock(stay.start), formatClock(stay.end)];
  const { train, index, day } = stay.members[0]!;
  const moment = stay.passes
    ? "passes"
    : index === 0
      ? "starts"
      : index === train.calls.length - 1
        ? "ends"
        : "calls";
  return [
    stay.name,
    trackName(stay.track),
    stay.end > stay.start
      ? `${from}–${to}, ${formatDuration(stay.end - stay.start)}`
      : t(`tracks:stay.${moment}`, { time: from }),
    stay.turnsRound && t("tracks:stay.turnsRound"),
    stay.members.length > (stay.turnsRound ? 2 : 1) && t("tracks:stay.coupled"),
    day < 0 && t("tracks:stay.earlierJourney"),
    stay.free > stay.end && t("tracks:stay.free", { time: formatClock(stay.free) }),
  ]
    .filter(Boolean)
    .join(" · ");
}
