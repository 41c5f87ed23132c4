import i18next from "@/i18n";

// British order and a 24-hour clock, as on the graph.
const locale = () => (i18next.language === "en" ? "en-GB" : i18next.language);

/** A calendar date, which belongs to no time zone. */
export function formatDate(isoDate: string, more: Intl.DateTimeFormatOptions = {}): string {
  const options = { day: "numeric", month: "short", year: "numeric", timeZone: "UTC", ...more } as const;
  return new Date(`${isoDate}T00:00Z`).toLocaleDateString(locale(), options);
}

/** When somebody did something, on the reader's own clock. */
export function formatMoment(isoTime: string): string {
  return new Date(isoTime).toLocaleString(locale(), { dateStyle: "medium", timeStyle: "short" });
}

export function formatNumber(value: number, decimals = 0): string {
  return value.toLocaleString(locale(), { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}
