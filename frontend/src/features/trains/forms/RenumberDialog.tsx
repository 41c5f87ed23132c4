import { Box, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { byDeparture, leavesAt } from "@/timetable/copies";
import type { Train } from "@/timetable/model";
import { Numberer } from "@/timetable/numbering";
import type { Timetable } from "@/timetable/timetable";
import { VirtualList } from "@/ui/VirtualList";
import { named, replaceTrains } from "../commands";
import { fullRanges, useRunsDown } from "../numbers";
import { clockAndDay } from "../typed";
import { FormDialog } from "./FormDialog";

export function RenumberDialog({ timetable, trains }: { timetable: Timetable; trains: readonly Train[] }) {
  const { t } = useTranslation("trains");
  const runsDown = useRunsDown();
  const [typed, setTyped] = useState("");
  const first = typed.trim();
  const hasDigits = !first || /\d/.test(first);
  const numberer = new Numberer(timetable, trains);
  const sorted = byDeparture(trains);
  const numbers = new Map(
    sorted.map((train) => [
      train,
      first && hasDigits
        ? numberer.from(first, runsDown(train))
        : numberer.next(train.category, runsDown(train)),
    ]),
  );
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
      <Box h={Math.min(240, sorted.length * 24 + 2)} bdrs={4} style={{ border: "var(--border)" }}>
        <VirtualList items={sorted} label={t("renumber.list")} rowHeight={24}>
          {(train) => (
            <Text fz={12} lh="24px" px={8} truncate>
              <Text span inherit c="dimmed" mr="md">
                {clockAndDay(leavesAt(train))}
              </Text>
              {train.number} → <b>{numbers.get(train)}</b>
            </Text>
          )}
        </VirtualList>
      </Box>
    </FormDialog>
  );
}
