import { Button, Group, Popover } from "@mantine/core";
import { DatePicker as Calendar } from "@mantine/dates";
import { useDisclosure } from "@mantine/hooks";
import { IconCalendar, IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { addDays } from "@/timetable/calendars";
import type { Period } from "@/timetable/model";
import { formatDate } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";

interface Props {
  period: Period;
  date: string | null;
  onChange: (date: string | null) => void;
}

export function DatePicker({ period, date, onChange }: Props) {
  const { t } = useTranslation("studio");
  const [opened, popover] = useDisclosure();
  const pick = (picked: string | null) => {
    onChange(picked);
    popover.close();
  };
  return (
    <Group gap={0} wrap="nowrap" flex="none">
      <IconButton
        icon={IconChevronLeft}
        size={24}
        label={t("date.previous")}
        disabled={!date || date <= period.first}
        onClick={() => onChange(addDays(date!, -1))}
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
        disabled={!date || date >= period.last}
        onClick={() => onChange(addDays(date!, 1))}
      />
    </Group>
  );
}
