import { Chip, Group, Stack, Text } from "@mantine/core";
import { DatePicker } from "@mantine/dates";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { datesIn } from "@/timetable/calendars";
import type { Period } from "@/timetable/model";
import { DateField } from "./DateField";
import { formatDates, formatWeekday } from "./dates";

/** From Monday, as `Date` counts them. */
const WEEKDAYS = [1, 2, 3, 4, 5, 6, 0];

interface Props {
  period: Period;
  value: readonly string[];
  /** By default, every date of the period. */
  allowed?: readonly string[];
  onChange: (dates: string[]) => void;
}

/** Single dates are clicked on the calendar, and a series is given beside it. */
export function DatesPicker({ period, value, allowed, onChange }: Props) {
  const { t } = useTranslation("common");
  const [weekdays, setWeekdays] = useState(() => {
    const used = WEEKDAYS.filter((day) => value.some((date) => weekdayOf(date) === day));
    return value.length >= 7 ? used : WEEKDAYS;
  });
  const [month, setMonth] = useState(value[0] ?? allowed?.[0] ?? period.first);
  const [ends, setEnds] = useState({ first: value[0] ?? null, last: value.at(-1) ?? null });
  const isAllowed = (date: string) => !allowed || allowed.includes(date);

  function setSeries(first: string | null, last: string | null, days: number[]) {
    setEnds({ first, last });
    setWeekdays(days);
    if (!first) return;
    const until = last && last > first ? last : first;
    const fits = (date: string) => first <= date && date <= until && days.includes(weekdayOf(date));
    onChange(datesIn(period).filter((date) => fits(date) && isAllowed(date)));
  }

  const range = { size: "xs", minDate: period.first, maxDate: period.last, defaultDate: month } as const;
  return (
    <Group align="start" gap="md" wrap="nowrap">
      <DatePicker
        type="multiple"
        size="xs"
        flex="none"
        date={month}
        onDateChange={setMonth}
        minDate={period.first}
        maxDate={period.last}
        weekendDays={[]}
        hideOutsideDates
        excludeDate={(date) => !isAllowed(date)}
        value={[...value]}
        onChange={(picked) => {
          const dates = picked.toSorted();
          setEnds({ first: dates[0] ?? null, last: dates.at(-1) ?? null });
          onChange(dates);
        }}
      />
      <Stack gap={6} flex={1} miw={0}>
        <DateField
          {...range}
          label={t("dates.first")}
          value={ends.first}
          onChange={(first) => {
            if (first) setMonth(first);
            // One date stays one date.
            setSeries(first, ends.last === ends.first ? first : ends.last, weekdays);
          }}
        />
        <DateField
          {...range}
          label={t("dates.last")}
          value={ends.last}
          onChange={(last) => setSeries(ends.first, last, weekdays)}
        />
        <Group gap={3} role="group" aria-label={t("dates.weekdays")}>
          {WEEKDAYS.map((day) => (
            <Chip
              key={day}
              size="xs"
              radius="sm"
              variant="light"
              icon={null}
              styles={{ label: { paddingInline: 5 } }}
              checked={weekdays.includes(day)}
              onChange={(on) =>
                setSeries(
                  ends.first,
                  ends.last,
                  WEEKDAYS.filter((each) => (each === day ? on : weekdays.includes(each))),
                )
              }
            >
              {formatWeekday(day)}
            </Chip>
          ))}
        </Group>
        <Text fz={12} c={value.length ? "dimmed" : "red.9"} role="status">
          {value.length ? formatDates(value) : t("dates.none")}
        </Text>
      </Stack>
    </Group>
  );
}

function weekdayOf(date: string): number {
  return new Date(`${date}T00:00Z`).getUTCDay();
}
