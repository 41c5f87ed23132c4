import { Box, Checkbox, Flex, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import type { Call } from "@/timetable/model";
import type { Waypoint } from "@/timetable/routes";
import { clockAndDay, parseTime } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import { Empty } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";

/** Kept apart from the way, so that the choice outlives a change of the train's ends. */
export interface Stops {
  everywhere: boolean;
  except: ReadonlySet<string>;
}

/** At its ends, and where it turns back. */
function mustStop(way: readonly string[], index: number): boolean {
  return index === 0 || index === way.length - 1 || way[index - 1] === way[index + 1];
}

export function waypointsOf(
  way: readonly string[],
  { everywhere, except }: Stops,
  dwell: number,
): Waypoint[] {
  return way.map((station, index) =>
    mustStop(way, index) || everywhere !== except.has(station) ? { station, dwell } : { station },
  );
}

interface Props {
  timetable: Timetable;
  calls: readonly Call[];
  stops: Stops;
  onChange: (stops: Stops) => void;
  /** Goes beside the box that ticks them all. */
  children: ReactNode;
}

/** A new train's way with its times, where the stops are ticked. */
export function StopList({ timetable, calls, stops, onChange, children }: Props) {
  const { t } = useTranslation("trains");
  const way = calls.map((call) => call.station);
  const isMixed = way.some((station) => stops.except.has(station));
  const shown = (time: Call["arrival"]) => (time == null ? "" : clockAndDay(parseTime(time)));

  function toggle(station: string) {
    const except = new Set(stops.except);
    if (!except.delete(station)) except.add(station);
    onChange({ ...stops, except });
  }

  return (
    <Flex direction="column" gap={6} miw={0} mih={280}>
      <Group justify="space-between" align="start" wrap="nowrap">
        <Checkbox
          size="xs"
          mt={32}
          ml={9}
          label={t("new.everywhere")}
          checked={stops.everywhere && !isMixed}
          indeterminate={isMixed}
          onChange={(event) => onChange({ everywhere: event.currentTarget.checked, except: new Set() })}
        />
        {children}
      </Group>
      <Box flex={1} pos="relative" bdrs={4} style={{ border: "var(--border)" }}>
        <Box pos="absolute" inset={0}>
          {calls.length < 2 ? (
            <Empty title={t("new.noWayYet")} />
          ) : (
            <VirtualList items={[...calls.entries()]} label={t("new.stops")} rowHeight={24}>
              {([index, call]) => {
                const isFixed = mustStop(way, index);
                const stopsHere = isFixed || call.dwell != null;
                return (
                  <Group gap={6} px={8} py={3} wrap="nowrap" fz={12} c={stopsHere ? undefined : "dimmed"}>
                    <Checkbox
                      size="xs"
                      flex={1}
                      label={stationName(timetable, call.station)}
                      styles={{ label: { color: "inherit" } }}
                      checked={stopsHere}
                      disabled={isFixed}
                      onChange={() => toggle(call.station)}
                    />
                    {[stopsHere ? call.arrival : null, call.departure].map((time, column) => (
                      <Text key={column} inherit miw={54} flex="none">
                        {shown(time)}
                      </Text>
                    ))}
                  </Group>
                );
              }}
            </VirtualList>
          )}
        </Box>
      </Box>
    </Flex>
  );
}
