import { Checkbox, SimpleGrid, Text, TextInput } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Fact, useLock, useTime, useTyped } from "@/features/trains";
import { useView } from "@/features/view";
import { secondsIn } from "@/timetable/amounts";
import type { Train } from "@/timetable/model";
import { stationsOf } from "@/timetable/routes";
import { dayFrom, formatTime } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { Empty } from "@/ui/states";
import { gapInNorms, LackingNorms } from "./LackingNorms";
import type { Form } from "./PlanDialog";

const MOST_LEEWAY = 12 * 3600;
const MOST_NAMED = 12;

function numbersOf(trains: readonly Train[]): string {
  const named = trains.slice(0, MOST_NAMED).map(({ number }) => number);
  return named.join(", ") + (trains.length > MOST_NAMED ? "…" : "");
}

export function useAgainForm(timetable: Timetable): Form {
  const { t } = useTranslation("planning");
  const { trains } = useView();
  const lockOf = useLock();
  const leeway = useTyped(
    "30",
    (text) => ((secondsIn(text) ?? Infinity) <= MOST_LEEWAY ? secondsIn(text) : null),
    t("again.notLeeway", { most: MOST_LEEWAY / 60 }),
  );
  const [isLimited, setLimited] = useState(false);
  const start = useTime("08:00", dayFrom(0));
  const end = useTime("14:00", dayFrom((start.value ?? 0) + 1));
  if (trains.length === 0)
    return { task: null, fields: <Empty title={t("again.none")} hint={t("again.noneHint")} /> };

  const locked = trains.filter((train) => train.locked || lockOf(train));
  const free = trains.filter((train) => !locked.includes(train));
  const gap = free.map((train) => gapInNorms(timetable, train.category, stationsOf(train))).find(Boolean);
  const hours =
    start.value !== null && end.value !== null
      ? { start: formatTime(start.value), end: formatTime(end.value) }
      : null;
  const window = isLimited ? hours : undefined;
  return {
    task:
      free.length && leeway.value !== null && window !== null
        ? { kind: "again", trains: free.map(({ id }) => id), leeway: leeway.value, window }
        : null,
    fields: (
      <>
        {free.length > 0 && (
          <Text fz={13}>{t("again.trains", { count: free.length, numbers: numbersOf(free) })}</Text>
        )}
        {locked.length > 0 && (
          <Fact icon={IconLock} warns>
            {t("again.locked", { numbers: numbersOf(locked) })}
          </Fact>
        )}
        <TextInput label={t("again.leeway")} description={t("again.leewayHint")} {...leeway.props} />
        <Checkbox
          size="xs"
          label={t("again.limited")}
          description={t("again.limitedHint")}
          checked={isLimited}
          onChange={(event) => setLimited(event.currentTarget.checked)}
        />
        {isLimited && (
          <SimpleGrid cols={2} spacing="xs">
            <TextInput label={t("again.start")} {...start.props} />
            <TextInput label={t("again.end")} {...end.props} />
          </SimpleGrid>
        )}
        <LackingNorms timetable={timetable} gap={gap} />
      </>
    ),
  };
}
