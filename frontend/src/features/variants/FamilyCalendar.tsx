import { Group, Title } from "@mantine/core";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import dayjs from "dayjs";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import type { Project, Variant } from "@/features/projects";
import { addDays } from "@/timetable/calendars";
import type { Period } from "@/timetable/model";
import { formatDate, formatWeekday } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import classes from "./FamilyCalendar.module.css";
import { addressOf, inTreeOrder } from "./queries";
import { needsAttention } from "./StateBadge";

const WEEK = [0, 1, 2, 3, 4, 5, 6];
const ISO = "YYYY-MM-DD";

interface Props {
  project: Project;
  period: Period;
  variants: readonly Variant[];
}

/** It opens on the month of the next date that has a timetable of its own. */
export function FamilyCalendar({ project, period, variants }: Props) {
  const { t } = useTranslation(["variants", "common"]);
  const [today] = useState(() => dayjs().format(ISO));
  const [chosen, setMonth] = useState<dayjs.Dayjs>();
  const taken = variants.flatMap(({ dates }) => dates).sort();
  const fallback = today < period.first || today > period.last ? period.first : today;
  const month =
    chosen ?? dayjs(taken.find((date) => date >= today) ?? taken.at(-1) ?? fallback).startOf("month");
  const [first, last] = [month.format(ISO), month.endOf("month").format(ISO)];
  const mondays = [];
  for (let monday = addDays(first, -((month.day() + 6) % 7)); monday <= last; monday = addDays(monday, 7))
    mondays.push(monday);
  const ordered = inTreeOrder(variants).map(({ variant }) => variant);
  const title = formatDate(first, { day: undefined, month: "long" });
  return (
    <>
      <Group gap={4} mb={4}>
        <IconButton
          icon={IconChevronLeft}
          label={t("common:calendar.previousMonth")}
          disabled={first <= period.first}
          onClick={() => setMonth(month.subtract(1, "month"))}
        />
        <Title order={2} size="h5" w={170} ta="center">
          {title}
        </Title>
        <IconButton
          icon={IconChevronRight}
          label={t("common:calendar.nextMonth")}
          disabled={last >= period.last}
          onClick={() => setMonth(month.add(1, "month"))}
        />
      </Group>
      <table className={classes.month} aria-label={title}>
        <thead>
          <tr>
            {WEEK.map((day) => (
              <th key={day} scope="col">
                {formatWeekday(day + 1)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {mondays.map((monday) => (
            <tr key={monday}>
              {WEEK.map((day) => addDays(monday, day)).map((date) => {
                const isInside = date >= first && date <= last && date >= period.first && date <= period.last;
                return (
                  <td
                    key={date}
                    data-outside={!isInside || undefined}
                    aria-current={date === today ? "date" : undefined}
                  >
                    {date >= first && date <= last && <time dateTime={date}>{Number(date.slice(8))}</time>}
                    {ordered
                      .filter(({ dates }) => isInside && dates.includes(date))
                      .map((variant) => (
                        <Link
                          key={variant.branch}
                          to={addressOf(project, variant, date)}
                          className={classes.entry}
                          data-kind={variant.kind}
                          data-attention={needsAttention(variant) || undefined}
                          title={`${variant.name} · ${t(`kinds.${variant.kind}`)} · ${t(`states.${variant.state}`)}`}
                        >
                          {variant.name}
                        </Link>
                      ))}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
