/** Short texts that both the canvas and the tips show. */
import i18next from "@/i18n";
import type { Conflict } from "@/timetable/model";
import { formatDuration } from "@/timetable/times";
import type { Closure } from "./scene/closures";
import type { Ground } from "./scene/ground";

export function signedText(seconds: number): string {
  return (seconds < 0 ? "−" : seconds > 0 ? "+" : "") + formatDuration(seconds);
}

export function trackText(track: string | null | undefined): string {
  return track == null ? i18next.t("graph:call.noTrack") : i18next.t("graph:call.track", { track });
}

/** The numbers of a conflict's trains other than `own`. */
export function othersText({ timetable }: Ground, { trains }: Conflict, own: string | null): string {
  return trains
    .flatMap((id) => (id === own ? [] : (timetable.trains.get(id)?.number ?? [])))
    .slice(0, 2)
    .join(", ");
}

export function shortfallText({ shortfall, rule }: Conflict): string | null {
  if (!shortfall) return null;
  return `−${rule === "track_length" ? i18next.t("graph:metres", { n: shortfall }) : formatDuration(shortfall)}`;
}

export function closureText({ kind, possession }: Closure): string {
  if (kind === "slow")
    return i18next.t("graph:possession.slow", { time: formatDuration(possession.extra_time ?? 0) });
  if (kind === "trackClosed") return i18next.t("graph:possession.trackClosed", { track: possession.track });
  return i18next.t("graph:possession.closed");
}

/** Making a formatter is slow, and these texts are wanted every frame. */
function perLanguage<T>(make: (language: string) => T): () => T {
  const made: Record<string, T> = {};
  return () => (made[i18next.language] ??= make(i18next.language));
}

const dateFormat = perLanguage(
  (language) =>
    new Intl.DateTimeFormat(language, { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" }),
);
const tenthsFormat = perLanguage(
  (language) =>
    new Intl.NumberFormat(language, {
      minimumFractionDigits: 1,
      maximumFractionDigits: 1,
      useGrouping: false,
    }),
);

export function dateText(isoDate: string): string {
  return dateFormat().format(new Date(`${isoDate}T00:00:00Z`));
}

export function kilometreText(metres: number, tenths = true): string {
  return tenths ? tenthsFormat().format(metres / 1000) : String(Math.round(metres / 1000));
}
