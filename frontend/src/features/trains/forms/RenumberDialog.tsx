import { Box, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { byDeparture, leavesAt } from "@/timetable/copies";
import type { Train } from "@/timetable/model";
import { clockAndDay } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { named, replaceTrains } from "../commands";
import { fullRanges, useRunsDown, numbererFor } from "../numbers";
import { FormDialog } from "./FormDialog";

const MOST_SHOWN = 10;

export function RenumberDialog({ timetable, trains }: { timetable: Timetable; trains: readonly Train[] }) {
  const { t } = useTranslation("trains");
  const runsDown = useRunsDown();
  const [typed, setTyped] = useState("");
  const first = typed.trim();
  const hasDigits = !first || /\d/.test(first);
  const numberer = numbererFor(timetable, trains);
  const sorted = byDeparture(trains);
  const { compare } = new Intl.Collator("en", { numeric: true });
  const lowest = new Map(
    trains.toSorted((a, b) => compare(b.number, a.number)).map(({ category, number }) => [category, number]),
  );

  function nextFor(train: Train): string {
    const down = runsDown(train);
    if (first && hasDigits) return numberer.from(first, down);
    // With no range, they share out their own numbers again.
    const hasRange = timetable.categories.get(train.category)?.numbers?.length;
    const like = hasRange ? undefined : { number: lowest.get(train.category)!, odd: down };
    return numberer.next(train.category, down, like);
  }

  const numbers = new Map(sorted.map((train) => [train, nextFor(train)]));
  const label = t("commands.renumber", { number: named(trains) });
  return (
    <FormDialog
      title={label}
      action={t("renumber.action")}
      command={
        hasDigits
          ? replaceTrains(label, sorted, (train) => ({ ...train, number: numbers.get(train)! }))
          : null
      }
      warnings={[fullRanges(timetable, numberer)]}
    >
      <TextInput
        size="xs"
        label={t("renumber.first")}
        description={t("renumber.hint")}
        placeholder={t("renumber.byRanges")}
        data-autofocus
        maxLength={40}
        value={typed}
        error={!hasDigits && t("renumber.noDigits")}
        onChange={(event) => setTyped(event.currentTarget.value)}
      />
      <Box fz={12} lh="20px">
        {sorted.slice(0, MOST_SHOWN).map((train) => (
          <Text key={train.id} inherit truncate>
            <Text span inherit c="dimmed" mr="md">
              {clockAndDay(leavesAt(train))}
            </Text>
            {train.number} → <b>{numbers.get(train)}</b>
          </Text>
        ))}
        {sorted.length > MOST_SHOWN &&
          t("renumber.more", { n: sorted.length - MOST_SHOWN, number: numbers.get(sorted.at(-1)!) })}
      </Box>
    </FormDialog>
  );
}
