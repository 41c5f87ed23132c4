/** How the graph is set: what it shows is in the address bar, and how one likes to drag is in the browser. */
import { useLocalStorage } from "@mantine/hooks";
import { useLayoutEffect, useMemo } from "react";
import type { Reach } from "@/timetable/retiming";
import { useAddress } from "@/ui/address";
import type { Stage } from "./stage";
import { HOUR } from "./view/ticks";
import { readViewport, writeViewport } from "./view/viewport";

export const REACHES = ["earlier", "alone", "later"] as const satisfies Reach[];
/** In seconds. */
export const STEPS = [1, 10, 30, 60, 300, 600];
const WRITE_AFTER_MS = 250;

export interface Settings {
  /** Seconds after midnight. */
  dayStart: number;
  /** Ids of the stations that are opened into their tracks. */
  open: readonly string[];
  reach: Reach;
  step: number;
  setDayStart(seconds: number): void;
  setOpen(stations: readonly string[]): void;
  setReach(reach: Reach): void;
  setStep(seconds: number): void;
}

export function useDayStart(): number {
  const hour = Number(useAddress()[0].get("start"));
  return Number.isInteger(hour) && hour > 0 && hour < 24 ? hour * HOUR : 0;
}

function useChoice<T>(key: string, choices: readonly T[], defaultValue: T) {
  const [stored, store] = useLocalStorage({ key, defaultValue, getInitialValueInEffect: false });
  return [choices.includes(stored) ? stored : defaultValue, store] as const;
}

export function useGraphSettings(): Settings {
  const [address, go] = useAddress();
  const opened = JSON.stringify(address.getAll("open"));
  const [reach, setReach] = useChoice<Reach>("nitka.graph.reach", REACHES, "later");
  const [step, setStep] = useChoice("nitka.graph.step", STEPS, 60);
  return {
    dayStart: useDayStart(),
    open: useMemo(() => JSON.parse(opened) as string[], [opened]),
    reach,
    step,
    setDayStart: (seconds) => go({ start: seconds ? String(seconds / HOUR) : null, zoom: null }),
    setOpen: (open) => go({ open }),
    setReach,
    setStep,
  };
}

/** Goes past the router, which would render the whole screen again after every pan. */
export function useZoomInAddress(stage: Stage): void {
  useLayoutEffect(() => {
    const page = location.pathname;
    let timer: ReturnType<typeof setTimeout> | undefined;
    function write() {
      timer = undefined;
      const url = new URL(location.href);
      const zoom = writeViewport(stage.destination);
      if (url.pathname !== page || zoom === url.searchParams.get("zoom")) return;
      if (zoom) url.searchParams.set("zoom", zoom);
      else url.searchParams.delete("zoom");
      history.replaceState(history.state, "", url);
    }
    stage.jump(() => readViewport(new URLSearchParams(location.search).get("zoom")));
    const unwatch = stage.watchView(() => {
      clearTimeout(timer);
      timer = setTimeout(write, WRITE_AFTER_MS);
    });
    return () => {
      unwatch();
      clearTimeout(timer);
      if (timer) write();
    };
  }, [stage]);
}
