import { useMemo, useState } from "react";
import { useTrainsInView, useView } from "@/features/view";
import type { Line } from "@/timetable/model";
import { useAddress } from "@/ui/address";
import { type Row, rowsOf } from "./cells";
import { inBookOrder, type Leg, legsOf } from "./legs";

export const WAYS = ["down", "up", "both"] as const;
export type Way = (typeof WAYS)[number];

export const wayOf = (leg: Leg): Way => (leg.step === 1 ? "down" : "up");

export interface Table {
  way: Way;
  allArrivals: boolean;
  legs: readonly Leg[];
  rows: readonly Row[];
  /** There are trains in view, though perhaps not this way. */
  hasTrains: boolean;
  /** Set while edits have left the columns out of order. */
  sort: (() => void) | undefined;
}

/** The rows and columns in view. */
export function useTable(line: Line): Table {
  const trains = useTrainsInView();
  const { train } = useView();
  const [address] = useAddress();
  const all = useMemo(() => trains.flatMap((each) => legsOf(line, each)), [trains, line]);
  const [opening] = useState(() => {
    const leg = (train && legsOf(line, train)[0]) ?? all.find(({ step }) => step === 1) ?? all[0];
    return leg ? wayOf(leg) : "down";
  });
  const way = WAYS.find((each) => each === address.get("way")) ?? opening;
  const allArrivals = address.get("arrivals") === "all";
  const sorted = useMemo(
    () =>
      inBookOrder(
        all.filter((leg) => way === "both" || wayOf(leg) === way),
        line,
      ),
    [all, way, line],
  );
  const rows = useMemo(
    () => rowsOf(line, sorted, way === "up", allArrivals),
    [line, sorted, way, allArrivals],
  );

  // A column stays where it is while its times are typed. They are sorted again when one comes or goes.
  const [held, hold] = useState({ line: line.id, legs: sorted });
  const legs = useMemo(() => {
    const byKey = new Map(sorted.map((leg) => [leg.key, leg]));
    const kept = held.legs.flatMap(({ key }) => byKey.get(key) ?? []);
    const isSame = held.line === line.id && kept.length === sorted.length && kept.length === held.legs.length;
    return isSame ? kept : null;
  }, [sorted, held, line.id]);
  const sort = () => hold({ line: line.id, legs: sorted });
  if (!legs) sort();
  return {
    way,
    allArrivals,
    legs: legs ?? sorted,
    rows,
    hasTrains: all.length > 0,
    sort: legs?.some((leg, index) => leg !== sorted[index]) ? sort : undefined,
  };
}
