/** The station and the hours in view. Both live in the address bar. */
import { useDebouncedCallback } from "@mantine/hooks";
import { type SetStateAction, useEffect, useEffectEvent, useState } from "react";
import { useDraft } from "@/features/editing";
import { useRecall } from "@/features/trains";
import { useView } from "@/features/view";
import type { Line, Station } from "@/timetable/model";
import { stopsAt } from "@/timetable/norms";
import { useAddress } from "@/ui/address";
import { readSpan, type Span, writeSpan } from "./period";

/** The one that was chosen, while the selected train calls there; otherwise one where that train stops. */
export function useStation(line: Line): [Station | undefined, (id: string) => void] {
  const stations = useDraft((draft) => draft.timetable.stations);
  const { train } = useView();
  const [address, go] = useAddress();
  const onLine = (id: string | null) => (id !== null && line.stations.includes(id) && stations.get(id)) || [];
  const called = train?.calls.flatMap((call) => onLine(call.station)) ?? [];
  const stops =
    train?.calls.flatMap((call, index) => (stopsAt(train, index) ? onLine(call.station) : [])) ?? [];
  const choices = called.length > 0 ? [...stops, ...called] : line.stations.flatMap(onLine);
  const usual =
    choices.find(({ tracks }) => tracks?.length) ?? choices.find(({ halt }) => !halt) ?? choices[0];
  const [station = usual] = [onLine(address.get("station"))].flat();

  // Written down even if it is the default, so that selecting another train here does not lead away.
  function follow() {
    const next = called.length > 0 && !called.includes(station!) ? usual : station;
    if (next && next.id !== address.get("station")) go({ station: next.id });
  }
  const onSelect = useEffectEvent(follow);
  useEffect(() => onSelect(), [train?.id, line.id]);
  useRecall(follow);
  return [station, (id) => go({ station: id })];
}

export function useSpan(): [Span, (span: SetStateAction<Span>) => void] {
  const [address, go] = useAddress();
  const [span, setSpan] = useState(() => readSpan(address.get("shown")));
  const note = useDebouncedCallback(() => go({ shown: writeSpan(span) }), 300);
  return [
    span,
    (next) => {
      setSpan(next);
      note();
    },
  ];
}
