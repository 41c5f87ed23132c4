import { Group, Text } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import type { PathRequest } from "@/timetable/model";
import { formatClock, parseTime } from "@/timetable/times";
import { stationName } from "@/timetable/timetable";
import { VirtualList } from "@/ui/VirtualList";

export function RequestList({ requests }: { requests: readonly PathRequest[] }) {
  const { t } = useTranslation("planning");
  const timetable = useDraft((draft) => draft.timetable);
  const byTime = useMemo(
    () => requests.toSorted((a, b) => parseTime(a.earliest) - parseTime(b.earliest)),
    [requests],
  );
  const title = requests.length ? t("waiting", { count: requests.length }) : t("allLaid");
  return (
    <>
      <Text size="xs" fw={600} px={10} py={6}>
        {title}
      </Text>
      <VirtualList items={byTime} label={title} rowHeight={22}>
        {(request) => (
          <Group px={10} h={22} gap={8} fz={12} wrap="nowrap">
            <Text span inherit fw={500} flex="none">
              {request.number}
            </Text>
            <Text span inherit truncate flex={1}>
              {stationName(timetable, request.from)} → {stationName(timetable, request.to)}
            </Text>
            <Text span inherit c="dimmed" flex="none" title={t("window")}>
              {[request.earliest, request.latest].map((time) => formatClock(parseTime(time))).join("–")}
            </Text>
          </Group>
        )}
      </VirtualList>
    </>
  );
}
