import { useTranslation } from "react-i18next";
import { formatDates, formatRange } from "@/ui/dates";
import { StateTag } from "@/ui/StateTag";
import type { Review } from "./queries";

const TONES = {
  open: "active",
  declined: "attention",
  outdated: "attention",
  withdrawn: "plain",
  merged: "good",
  released: "good",
} as const;

export function ReviewState({ review }: { review: Review }) {
  const { t } = useTranslation("reviews");
  return (
    <StateTag tone={TONES[review.state]}>{t(`states.${review.state}`, { number: review.release })}</StateTag>
  );
}

/** When it is to take effect. A merge has no dates. */
export function datesOf({ dates, first, last }: Review): string {
  return dates.length > 0 ? formatDates(dates) : first && last ? formatRange({ first, last }) : "";
}
