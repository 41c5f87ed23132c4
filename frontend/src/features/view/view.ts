import { createContext, useContext, useEffect, useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useInheritance, useLoaded } from "@/features/editing";
import { addDays, runsOn } from "@/timetable/calendars";
import { linesOf } from "@/timetable/lines";
import type { Line, Train } from "@/timetable/model";
import { unloadedNamesakes } from "@/timetable/numbering";
import { stationsOf } from "@/timetable/routes";
import type { Timetable } from "@/timetable/timetable";
import { standIn } from "@/timetable/variants";
import { useAddress } from "@/ui/address";

const ALL_DATES = "all";

export const MODES = ["graph", "grid", "tracks", "network", "analysis"] as const;
export type Mode = (typeof MODES)[number];

/** Whether the view has the train list and the train's panel beside it. */
export const showsTrains = (mode: Mode) => mode !== "network" && mode !== "analysis";

interface Fields {
  mode?: Mode;
  tab?: string;
  line?: string;
  date?: string | null;
  /** Several are selected together; the first is the one in hand. */
  train?: string | readonly string[] | null;
  hide?: readonly string[];
}

/** What the main screen shows. It lives in the address bar, so a reload or a link shows the same. */
export interface View {
  mode: Mode;
  lines: Line[];
  line: Line | undefined;
  /** Whether the trains that this mode needs have arrived. Those of a small timetable always have. */
  isLoaded: boolean;
  date: string | null;
  /** The first of `trains`. */
  train: Train | undefined;
  /** Stays the same when an edit turns `train` into a replacement. */
  trainKey: string;
  /** The selection. */
  trains: readonly Train[];
  /** Ids of the categories that are filtered out. */
  hidden: ReadonlySet<string>;
  /** Of the bottom panel. */
  tab: string | null;
  set: (fields: Fields) => void;
  /** Adds a train to the selection, or takes it out. */
  toggle: (train: string) => void;
}

export const ViewContext = createContext<View | null>(null);

export function useView(): View {
  return useContext(ViewContext)!;
}

/** All dates at once would mix trains that never meet, so: today, or else the first week's busiest day. */
function openingDate(timetable: Timetable, ofVariant?: readonly string[]): string | null {
  const { period, timezone } = timetable.header;
  if (!period || (timetable.calendars.size === 0 && !ofVariant)) return null;
  const running = (date: string) =>
    [...timetable.trains.values()].filter((train) => runsOn(timetable, train, date)).length;
  const today = new Date().toLocaleDateString("sv", {
    timeZone: Intl.supportedValuesOf("timeZone").includes(timezone) ? timezone : undefined,
  });
  if (ofVariant) return ofVariant.find((date) => date >= today) ?? ofVariant[0]!;
  if (running(today) > 0) return today;
  const week = [0, 1, 2, 3, 4, 5, 6]
    .map((day) => addDays(period.first, day))
    .map((date) => ({ date, count: running(date) }));
  const busiest = week.reduce((best, day) => (day.count > best.count ? day : best));
  return busiest.count > 0 ? busiest.date : null;
}

/** For the one component that provides `ViewContext`. Null until the first line's trains have arrived. */
export function useViewInAddress(): View | null {
  const { t } = useTranslation("common");
  const timetable = useDraft((draft) => draft.timetable);
  const [address, go] = useAddress();
  const inheritance = useInheritance();
  const { lines: named, stations, sections } = timetable;
  const lines = useMemo(
    () => linesOf({ lines: named, stations, sections }, t("wholeNetwork")),
    [named, stations, sections, t],
  );
  const line = lines.find((line) => line.id === address.get("line")) ?? lines[0];
  const mode = MODES.find((mode) => mode === address.get("mode")) ?? "graph";
  // An edit of the network may change a train anywhere.
  const isLoaded = useLoaded({ stations: line?.stations, all: mode === "network" });
  const [opening, setOpening] = useState(() =>
    isLoaded ? openingDate(timetable, inheritance?.dates) : undefined,
  );
  if (isLoaded && opening === undefined) setOpening(openingDate(timetable, inheritance?.dates));
  const asked = address.get("date") ?? "";
  const isDate = /^\d{4}-\d\d-\d\d$/.test(asked) && !Number.isNaN(Date.parse(asked));
  // Another day, or after other edits, the same address would open on another date.
  useEffect(() => {
    if (!asked && opening !== undefined) go({ date: opening ?? ALL_DATES });
  }, [asked, opening, go]);
  const chosen = JSON.stringify(address.getAll("train"));
  const trains = useMemo(
    () =>
      (JSON.parse(chosen) as string[])
        .flatMap((id) => timetable.trains.get(id) ?? [])
        // So the selection follows a train into its replacement, and back again on undo.
        .map((train) => (inheritance ? standIn(timetable, inheritance, train) : train)),
    [chosen, timetable, inheritance],
  );
  const surroundings = useMemo(
    () => ({
      ids: [
        ...(JSON.parse(chosen) as string[]),
        ...trains.flatMap((train) => unloadedNamesakes(timetable, train)),
      ],
      // For the links and the tracks of the train in hand, which may run off the line.
      stations: trains[0] && stationsOf(trains[0]),
    }),
    [chosen, timetable, trains],
  );
  useLoaded(surroundings);
  const filtered = JSON.stringify(address.getAll("hide"));
  const hidden = useMemo(() => new Set(JSON.parse(filtered) as string[]), [filtered]);
  if (opening === undefined) return null;
  return {
    mode,
    lines,
    line,
    isLoaded,
    date: asked === ALL_DATES ? null : isDate ? asked : opening,
    train: trains[0],
    trainKey: address.get("train") ?? "",
    trains,
    hidden,
    tab: address.get("tab"),
    set: (fields) =>
      go({ ...fields, date: fields.date === null ? ALL_DATES : fields.date }, { newEntry: "mode" in fields }),
    toggle(train) {
      const ids = trains.map(({ id }) => id);
      go({ train: ids.includes(train) ? ids.filter((id) => id !== train) : [...ids, train] });
    },
  };
}
