import { Button, Group, Popover } from "@mantine/core";
import { DatePicker as Calendar } from "@mantine/dates";
import { useDisclosure } from "@mantine/hooks";
import { IconCalendar, IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { addDays } from "@/timetable/calendars";
import type { Period } from "@/timetable/model";
import { formatDate } from "./dates";
import { IconButton } from "./IconButton";
import { useShortcuts } from "./shortcuts";

interface Props {
  period: Period;
  /** A variant's own. */
  marked?: readonly string[];
  date: string | null;
  onChange: (date: string | null) => void;
}

/** Chooses the date that a graph shows. */
export function DayPicker({ period, marked, date, onChange }: Props) {
  const { t } = useTranslation("studio");
  const [opened, popover] = useDisclosure();
  const pick = (picked: string | null) => {
    onChange(picked);
    popover.close();
  };
  const canStep = (days: number) => date !== null && (days < 0 ? date > period.first : date < period.last);
  const step = (days: number) => canStep(days) && onChange(addDays(date!, days));
  useShortcuts(t("keys.views"), [
    { keys: ["D"], label: t("date.choose"), run: popover.open },
    { keys: ["BracketLeft"], label: t("date.previous"), run: () => step(-1) },
    { keys: ["BracketRight"], label: t("date.next"), run: () => step(1) },
  ]);
  return (
    <Group gap={0} wrap="nowrap" flex="none">
      <IconButton
        icon={IconChevronLeft}
        size={24}
        label={t("date.previous")}
        disabled={!canStep(-1)}
        onClick={() => step(-1)}
      />
      <Popover opened={opened} onDismiss={popover.close} shadow="md" trapFocus returnFocus>
        <Popover.Target>
          <Button
            size="xs"
            px={8}
            miw={152}
            fw={400}
            variant="default"
            leftSection={<IconCalendar size={14} />}
            onClick={popover.toggle}
          >
            {date ? formatDate(date, { weekday: "short" }) : t("date.all")}
          </Button>
        </Popover.Target>
        <Popover.Dropdown p="xs">
          <Calendar
            size="xs"
            value={date}
            defaultDate={date ?? period.first}
            minDate={period.first}
            maxDate={period.last}
            weekendDays={[]}
            getDayProps={(day) => (marked?.includes(day) && day !== date ? { bg: "rail.1" } : {})}
            onChange={pick}
          />
          <Button size="xs" variant="light" fullWidth mt={6} onClick={() => pick(null)}>
            {t("date.allAtOnce")}
          </Button>
        </Popover.Dropdown>
      </Popover>
      <IconButton
        icon={IconChevronRight}
        size={24}
        label={t("date.next")}
        disabled={!canStep(1)}
        onClick={() => step(1)}
      />
    </Group>
  );
}
