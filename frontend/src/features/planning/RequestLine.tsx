import { Group, Text } from "@mantine/core";
import { useDraft } from "@/features/editing";
import type { PathRequest } from "@/timetable/model";
import { formatClock, parseTime } from "@/timetable/times";
import { stationName } from "@/timetable/timetable";

/** Its number, its ends, and the window in which it should leave. */
export function RequestLine({ request }: { request: PathRequest }) {
  const timetable = useDraft((draft) => draft.timetable);
  const ends = `${stationName(timetable, request.from)} → ${stationName(timetable, request.to)}`;
  return (
    <Group component="span" h={22} gap={8} fz={12} wrap="nowrap" flex={1} miw={0}>
      <Text span inherit fw={500} flex="none">
        {request.number}
      </Text>
      <Text span inherit truncate flex={1} title={ends}>
        {ends}
      </Text>
      <Text span inherit c="dimmed" flex="none">
        {[request.earliest, request.latest].map((time) => formatClock(parseTime(time))).join("–")}
      </Text>
    </Group>
  );
}
