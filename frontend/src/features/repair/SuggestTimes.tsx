import { Box, Button, Group, Stack, Text, TextInput, UnstyledButton } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconBulb } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { useDraft } from "@/features/editing";
import { useTime } from "@/features/trains";
import { put } from "@/timetable/changes";
import type { Change, Possession } from "@/timetable/model";
import { dayFrom, formatClock, formatTime, parseTime } from "@/timetable/times";
import { hoursOf } from "@/timetable/words";
import { Refusal } from "@/ui/states";
import { useStartTimes, useTrials } from "./queries";
import { TrialCost } from "./TrialCost";

type Times = Pick<Possession, "start" | "end">;

interface Props {
  /** They share their hours, and need not be saved. */
  possessions: readonly Possession[];
  dates: readonly string[];
  /** What else they need that is not saved, such as their calendar. */
  needs: readonly Change[];
  onUse: (times: Times) => void;
}

const SETTLE_MS = 400;

/** The least harmful start times for a possession of this length, within the allowed hours. */
export function SuggestTimes(props: Props) {
  const { t } = useTranslation("repair");
  const [opened, setOpened] = useState(false);
  if (opened) return <Suggestions {...props} />;
  return (
    <Button
      size="compact-sm"
      variant="light"
      w="max-content"
      leftSection={<IconBulb size={15} />}
      onClick={() => setOpened(true)}
    >
      {t("times.open")}
    </Button>
  );
}

function Suggestions({ possessions, dates, needs, onUse }: Props) {
  const { t } = useTranslation("repair");
  const timetable = useDraft((draft) => draft.timetable);
  const from = useTime("00:00", dayFrom(0));
  const until = useTime("24:00", dayFrom((from.value ?? 0) + 1));
  const now = possessions[0]!;
  const hours = { start: formatTime(from.value ?? 0), end: formatTime(until.value ?? 0) };
  // Only their length counts, so taking a suggestion asks nothing anew.
  const length = { start: "00:00", end: formatTime(parseTime(now.end) - parseTime(now.start)) };
  const [settled] = useDebouncedValue(
    JSON.stringify({
      hours,
      dates,
      needs,
      places: possessions.map((each) => ({ ...each, ...length, name: undefined })),
    }),
    SETTLE_MS,
  );
  const asked = useMemo(
    () => JSON.parse(settled) as { hours: Times; dates: string[]; needs: Change[]; places: Possession[] },
    [settled],
  );
  const query = useStartTimes(
    { possessions: asked.places, changes: asked.needs, hours: asked.hours, dates: asked.dates },
    from.value !== null && until.value !== null,
  );
  const found = query.data;
  const best = query.isPlaceholderData ? [] : (found?.best ?? []);
  const trials = useTrials(
    best.map(({ start, end }) => [
      ...asked.needs,
      ...asked.places.map((each) => put(timetable, "possessions", each.id, { ...each, start, end })),
    ]),
    found?.dates,
  );
  // The estimate chose these, and the trials put them in order.
  const costs = trials.flatMap(({ data }) => (data ? data.cost + (data.conflicts_left ? 1e9 : 0) : []));
  const offers = best.map((each, index) => ({ each, index }));
  if (costs.length === best.length) offers.sort((a, b) => costs[a.index]! - costs[b.index]!);
  return (
    <Stack gap={6} pt={8} role="group" aria-label={t("times.open")} style={{ borderTop: "var(--border)" }}>
      <Group gap="xs" align="start" wrap="nowrap">
        <TextInput w={110} flex="none" label={t("times.from")} {...from.props} />
        <TextInput w={110} flex="none" label={t("times.until")} {...until.props} />
        {found && <HarmChart starts={found.starts} chosen={now.start} onUse={onUse} />}
      </Group>
      <Refusal error={query.error} />
      <Group gap={6} grow wrap="nowrap" mih={58} align="stretch">
        {offers.map(({ each, index }) => (
          <Button
            key={each.start}
            h="auto"
            py={4}
            px={6}
            variant={each.start === now.start ? "light" : "default"}
            onClick={() => onUse(each)}
          >
            <Stack gap={2} fz={12} fw={400} lh={1.25} align="center">
              <b>{hoursOf(each)}</b>
              {t(each.locked ? "times.hitsLocked" : "times.hits", { count: each.hit })}
              <TrialCost trial={trials[index]} />
            </Stack>
          </Button>
        ))}
      </Group>
    </Stack>
  );
}

/** A bar for each start time. The buttons under it serve the keyboard. */
function HarmChart({
  starts,
  chosen,
  onUse,
}: { starts: Schemas["StartTime"][]; chosen: string } & Pick<Props, "onUse">) {
  const { t } = useTranslation("repair");
  const most = Math.max(1, ...starts.map(({ harm }) => harm));
  const clock = (index: number) => formatClock(parseTime(starts.at(index)!.start));
  return (
    <Box flex={1} miw={0} aria-hidden>
      <Group gap={0} h={42} wrap="nowrap" align="stretch" style={{ borderBottom: "var(--border)" }}>
        {starts.map((each) => (
          <UnstyledButton
            key={each.start}
            tabIndex={-1}
            flex={1}
            title={`${hoursOf(each)}: ${t("times.hits", { count: each.hit })}`}
            style={{ display: "flex", alignItems: "end" }}
            onClick={() => onUse(each)}
          >
            <Box
              w="100%"
              mih={2}
              h={`${(100 * each.harm) / most}%`}
              bg={each.start === chosen ? "rail.8" : "rail.2"}
            />
          </UnstyledButton>
        ))}
      </Group>
      <Group justify="space-between" fz={11} c="dimmed">
        <span>{clock(0)}</span>
        <Text span inherit>
          {t("times.chart")}
        </Text>
        <span>{clock(-1)}</span>
      </Group>
    </Box>
  );
}
