import type { SelectProps } from "@mantine/core";
import { useMemo } from "react";
import { useView } from "@/features/view";
import { stationOptions } from "@/timetable/words";
import { StationSelect } from "@/ui/StationSelect";
import { useTimetable } from "../scope";

/** A choice among all the network's stations. */
export function AnyStation(props: SelectProps) {
  const timetable = useTimetable();
  const { line } = useView();
  const data = useMemo(() => stationOptions(timetable, line), [timetable, line]);
  return <StationSelect data={data} {...props} />;
}
