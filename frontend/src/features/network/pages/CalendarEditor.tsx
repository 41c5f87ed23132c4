import { Button, Chip, Group, NativeSelect, Text } from "@mantine/core";
import { Calendar as Months } from "@mantine/dates";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import dayjs from "dayjs";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useEditor } from "@/features/editing";
import { matches } from "@/timetable/calendars";
import type { Calendar, Period } from "@/timetable/model";
import { DateField } from "@/ui/DateField";
import { formatDate } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { withDateToggled } from "../edits/catalogues";
import type { Fields } from "../edits/revision";
import { useRevise } from "../revise";
import classes from "./CalendarEditor.module.css";

const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;
const YEAR = 12;

interface Props {
  calendar: Calendar;
  period: Period;
}

/** A calendar's rule, over a year of the dates that it gives. */
export function CalendarEditor({ calendar, period }: Props) {
  const { t } = useTranslation("network");
  const { canEdit } = useEditor();
  const revise = useRevise();
  const name = calendar.name || calendar.id;
  const change = (fields: Fields<Calendar>) =>
    revise(t("commands.calendar", { name }), (revision) => revision.patch("calendars", calendar.id, fields));
  const { first, last, added = [], removed = [] } = calendar;
  const weekdays: readonly string[] = calendar.weekdays ?? WEEKDAYS;
  const range = { size: "xs", w: 140, clearable: canEdit, readOnly: !canEdit } as const;

  return (
    <section className={classes.editor} aria-label={name}>
      <Group gap="xs" align="end">
        <Group gap={3} pb={4} role="group" aria-label={t("calendars.weekdays")}>
          {WEEKDAYS.map((day) => (
            <Chip
              key={day}
              size="xs"
              radius="sm"
              checked={weekdays.includes(day)}
              onChange={(checked) => {
                const days = WEEKDAYS.filter((each) => (each === day ? checked : weekdays.includes(each)));
                change({ weekdays: days.length === WEEKDAYS.length ? null : days });
              }}
              disabled={!canEdit}
            >
              {t(`weekdays.${day}`)}
            </Chip>
          ))}
        </Group>
        <Group gap="xs" align="start">
          <NativeSelect
            size="xs"
            label={t("calendars.monthDays")}
            disabled={!canEdit}
            data={[
              { value: "", label: t("calendars.all") },
              ...(["odd", "even"] as const).map((value) => ({ value, label: t(`calendars.${value}`) })),
            ]}
            value={calendar.month_days ?? ""}
            onChange={({ currentTarget }) =>
              change({ month_days: (currentTarget.value || null) as Calendar["month_days"] })
            }
          />
          <DateField
            {...range}
            label={t("calendars.first")}
            placeholder={formatDate(period.first)}
            defaultDate={period.first}
            value={first ?? null}
            onChange={(first) => change({ first })}
          />
          <DateField
            {...range}
            label={t("calendars.last")}
            placeholder={formatDate(period.last)}
            defaultDate={period.last}
            error={first && last && last < first && t("calendars.backwards")}
            value={last ?? null}
            onChange={(last) => change({ last })}
          />
        </Group>
      </Group>
      <Group gap="xs" my={6} mih={24}>
        <Text fz={12} c="dimmed">
          {t(canEdit ? "calendars.legend" : "calendars.legendReadOnly")}
        </Text>
        {canEdit && added.length + removed.length > 0 && (
          <Button size="compact-xs" variant="subtle" onClick={() => change({ added: null, removed: null })}>
            {t("calendars.clear", { n: added.length + removed.length })}
          </Button>
        )}
      </Group>
      <YearPicker
        calendar={calendar}
        period={period}
        onToggle={(date) => change(withDateToggled(calendar, date))}
      />
    </section>
  );
}

function YearPicker({ calendar, period, onToggle }: Props & { onToggle: (date: string) => void }) {
  const { t } = useTranslation("network");
  const [skipped, setSkipped] = useState(0);
  const start = dayjs(period.first).startOf("month").add(skipped, "month");
  const left = dayjs(period.last).diff(start, "month") + 1;
  // A timetable year runs from December to December, which is thirteen months.
  const shown = left <= YEAR + 1 ? left : YEAR;
  return (
    <>
      {(skipped > 0 || shown < left) && (
        <Group gap={2}>
          <IconButton
            icon={IconChevronLeft}
            label={t("calendars.earlier")}
            disabled={skipped === 0}
            onClick={() => setSkipped(skipped - YEAR)}
          />
          <IconButton
            icon={IconChevronRight}
            label={t("calendars.later")}
            disabled={shown === left}
            onClick={() => setSkipped(skipped + YEAR)}
          />
        </Group>
      )}
      <Months
        date={start.format("YYYY-MM-DD")}
        numberOfColumns={shown}
        minDate={period.first}
        maxDate={period.last}
        maxLevel="month"
        headerControlsOrder={["level"]}
        weekendDays={[]}
        hideOutsideDates
        classNames={{
          levelsGroup: classes.months,
          calendarHeader: classes.monthHeader,
          calendarHeaderLevel: classes.monthName,
          weekday: classes.weekday,
          day: classes.day,
        }}
        getDayProps={(date) => {
          const runs = date >= period.first && date <= period.last && matches(calendar, date);
          return {
            "aria-pressed": runs,
            "data-runs": runs || undefined,
            "data-exception": calendar.added?.includes(date) || calendar.removed?.includes(date) || undefined,
            onClick: () => onToggle(date),
          };
        }}
      />
    </>
  );
}
