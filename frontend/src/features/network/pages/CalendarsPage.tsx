import { Box, Flex } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { nanoid } from "nanoid";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useAddress } from "@/ui/address";
import { DeleteButton } from "../dialogs/DeleteButton";
import { datesOf, removeCalendar } from "../edits/catalogues";
import { useRevise } from "../revise";
import { calendarOptions, tally, useTimetable } from "../scope";
import type { Column } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { Tool } from "../sheet/Tool";
import { CalendarEditor } from "./CalendarEditor";
import { nameColumn } from "./sharedColumns";

export function CalendarsPage() {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const { calendars, trains, header } = timetable;
  const [address, go] = useAddress();
  const revise = useRevise();
  const used = useMemo(() => tally(trains.values(), ({ calendar }) => calendar), [trains]);
  const rows = useMemo(
    () =>
      [...calendars.values()].map((calendar) => ({
        key: calendar.id,
        name: calendar.name || calendar.id,
        calendar,
      })),
    [calendars],
  );
  const shown = calendars.get(address.get("calendar") ?? "") ?? rows[0]?.calendar;
  // In the studio every timetable has its project's period.
  const period = header.period!;
  const columns: Column<(typeof rows)[number]>[] = [
    nameColumn("calendars", 120),
    {
      title: t("calendars.dates"),
      width: 56,
      numeric: true,
      text: ({ calendar }) => String(datesOf(calendar, period).length),
    },
    { title: t("fields.trains"), width: 70, numeric: true, text: ({ key }) => String(used.get(key) ?? 0) },
  ];

  function add() {
    const id = nanoid();
    const name = t("calendars.new", { n: calendars.size + 1 });
    revise(t("calendars.add"), (revision) => revision.put("calendars", { id, name }));
    go({ calendar: id });
  }

  return (
    <Flex h="100%">
      <Box flex={shown ? "0 0 390px" : 1} miw={0}>
        <Sheet
          page="calendars"
          rows={rows}
          columns={columns}
          current={shown?.id}
          onVisit={({ key }) => go({ calendar: key })}
          tools={() => <Tool icon={IconPlus} label={t("calendars.add")} onClick={add} />}
          actions={{
            count: 1,
            of: ({ key, name }) => (
              <DeleteButton
                name={name}
                text={t("calendars.inUse")}
                options={() => calendarOptions(timetable).filter(({ value }) => value !== key)}
                remove={(revision, instead) => removeCalendar(revision, key, instead)}
              />
            ),
          }}
        />
      </Box>
      {shown && <CalendarEditor key={shown.id} calendar={shown} period={period} />}
    </Flex>
  );
}
