import i18next from "@/i18n";

// British order and a 24-hour clock, as on the graph.
const locale = () => (i18next.language === "en" ? "en-GB" : i18next.language);

/** A calendar date, which belongs to no time zone. */
export function formatDate(isoDate: string, more: Intl.DateTimeFormatOptions = {}): string {
  const options = { day: "numeric", month: "short", year: "numeric", timeZone: "UTC", ...more } as const;
  return new Date(`${isoDate}T00:00Z`).toLocaleDateString(locale(), options);
}

export function formatRange({ first, last }: { first: string; last: string }): string {
  const options = { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" } as const;
  return new Intl.DateTimeFormat(locale(), options).formatRange(
    new Date(`${first}T00:00Z`),
    new Date(`${last}T00:00Z`),
  );
}

/** When somebody did something, on the reader's own clock. */
export function formatMoment(isoTime: string): string {
  return new Date(isoTime).toLocaleString(locale(), { dateStyle: "medium", timeStyle: "short" });
}

export function formatNumber(value: number, decimals = 0): string {
  return value.toLocaleString(locale(), { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

const MOST_NAMED = 3;

/** Sorted dates in a few words: `12 Jun`, `12–14 Jun`, `5 Jun, 12 Jun`, `9 dates, 5 Jun – 31 Jul`. */
export function formatDates(dates: readonly string[]): string {
  const moments = dates.map((date) => new Date(`${date}T00:00Z`));
  const [first, last] = [moments[0], moments.at(-1)];
  if (!first || !last) return i18next.t("common:dates.never");
  const format = new Intl.DateTimeFormat(locale(), { day: "numeric", month: "short", timeZone: "UTC" });
  const range = format.formatRange(first, last);
  if ((last.getTime() - first.getTime()) / 86_400_000 === dates.length - 1) return range;
  if (dates.length <= MOST_NAMED) return moments.map((each) => format.format(each)).join(", ");
  return i18next.t("common:dates.some", { count: dates.length, range });
}

/** Counted as `Date` does, from 0 or 7 for Sunday. */
export function formatWeekday(day: number): string {
  return new Date(Date.UTC(2023, 0, 1 + day)).toLocaleDateString(locale(), {
    weekday: "short",
    timeZone: "UTC",
  });
}
