import { SegmentedControl, SimpleGrid, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { byDeparture, copiesOf, leavesAt } from "@/timetable/copies";
import type { Train } from "@/timetable/model";
import { clockAndDay, DAY, dayFrom, formatClock, modulo } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { addTrains, named } from "../commands";
import { fullRanges, useRunsDown, numbererFor } from "../numbers";
import { FormDialog } from "./FormDialog";
import { useMinutes, useTime, useTyped } from "./inputs";

/** More than this is a slip of the finger. */
const MOST_COPIES = 1000;

type Limit = "count" | "until";

export function RepeatDialog({ timetable, trains }: { timetable: Timetable; trains: readonly Train[] }) {
  const { t } = useTranslation("trains");
  const view = useView();
  const runsDown = useRunsDown();
  const start = leavesAt(byDeparture(trains).at(-1)!);
  const [limit, setLimit] = useState<Limit>("count");
  const interval = useMinutes("60");
  const count = useTyped(
    "3",
    (text) => (/^\d+$/.test(text.trim()) && Number(text)) || null,
    t("repeat.notACount"),
  );
  const until = useTime(formatClock(start - modulo(start, DAY) + DAY - 60), dayFrom(start));

  const every = interval.value;
  const fitting = every && until.value !== null ? Math.floor((until.value - start) / every) : null;
  const times = every ? (limit === "count" ? count.value : fitting) : null;
  const tooFew = times !== null && times < 1 && t("repeat.noneFit");
  const tooMany =
    times !== null && times * trains.length > MOST_COPIES && t("repeat.tooMany", { most: MOST_COPIES });
  const shifts =
    times && !tooFew && !tooMany ? Array.from({ length: times }, (_, n) => (n + 1) * every!) : [];
  const numberer = numbererFor(timetable);
  const copies = copiesOf(trains, shifts, numberer, runsDown);
  const last = copies.at(-1);
  const field = limit === "count" ? count.props : until.props;

  return (
    <FormDialog
      title={t("repeat.title", { number: named(trains) })}
      action={t("repeat.action")}
      command={last && addTrains(t("commands.repeat", { number: named(trains) }), copies)}
      outcome={
        last &&
        t("repeat.outcome", {
          count: copies.length,
          numbers: [...new Set([copies[0]!.number, last.number])].join(" … "),
          time: clockAndDay(leavesAt(last)),
        })
      }
      warnings={[fullRanges(timetable, numberer)]}
      onDone={() => view.set({ train: [...trains, ...copies].map(({ id }) => id) })}
    >
      <SegmentedControl<Limit>
        size="xs"
        aria-label={t("repeat.limit")}
        data={(["count", "until"] as const).map((value) => ({ value, label: t(`repeat.by.${value}`) }))}
        value={limit}
        onChange={setLimit}
      />
      <SimpleGrid cols={2} spacing="xs">
        <TextInput
          label={t("repeat.every")}
          data-autofocus
          {...interval.props}
          error={!every && t("notMinutes")}
        />
        <TextInput label={t(`repeat.${limit}`)} {...field} error={field.error || tooFew || tooMany} />
      </SimpleGrid>
    </FormDialog>
  );
}
