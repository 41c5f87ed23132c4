import { SimpleGrid, Text, TextInput } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import {
  CalendarSelect,
  CategorySelect,
  Fact,
  fullRanges,
  useLength,
  useLock,
  useMinutes,
  useRunsDown,
  useTime,
  useTyped,
  numbererFor,
} from "@/features/trains";
import { useView } from "@/features/view";
import { withFields } from "@/timetable/changes";
import { newTrainId } from "@/timetable/copies";
import { DAY, dayFrom, formatClock, formatTime } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import { wayBetween } from "@/timetable/ways";
import { stationOptions } from "@/timetable/words";
import { ManySelect } from "@/ui/ManySelect";
import { MOST_OPTIONS, StationSelect } from "@/ui/StationSelect";
import { gapInNorms, LackingNorms } from "./LackingNorms";
import type { Form } from "./PlanDialog";
import { limitingPeriod, MOST_PAIRS, pairRequests, pairsToOffer, type Template } from "./series";

const USUAL_PAIRS = 6;

function usePairCount(offered: number) {
  const { t } = useTranslation("planning");
  const read = (text: string) =>
    (/^\s*\d+\s*$/.test(text) && Number(text) <= MOST_PAIRS && Number(text)) || null;
  return useTyped(String(offered), read, t("new.notPairs", { most: MOST_PAIRS }));
}

/** Between which stations the new paths run, and what runs on them. `template` is null until that is sound. */
function useCorridor(timetable: Timetable, bothWays: boolean) {
  const { t } = useTranslation(["planning", "trains"]);
  const { line } = useView();
  const stations = useMemo(() => stationOptions(timetable, line), [timetable, line]);
  const [from, setFrom] = useState(line?.stations[0] ?? null);
  const [to, setTo] = useState(line?.stations.at(-1) ?? null);
  const categories = [...timetable.categories.values()];
  const [category, setCategory] = useState(
    (categories.find(({ kind }) => kind === "freight") ?? categories[0])?.id,
  );
  const [calendar, setCalendar] = useState<string | null>(null);
  const [picked, setStops] = useState<string[]>([]);
  const length = useLength();
  const dwell = useMinutes("10");
  const closed = useLock()({ category: category ?? "" });

  const way = useMemo(() => (from && to ? wayBetween(timetable, from, to) : []), [timetable, from, to]);
  const [one, other] = [from, to].map((id) => stationName(timetable, id ?? ""));
  const wayError = way ? way.length === 1 && t("trains:new.goesNowhere") : t("trains:noWay", { one, other });
  const between = [...new Set(way?.slice(1, -1))];
  const stops = picked.filter((station) => between.includes(station));
  const gap =
    way && category
      ? (gapInNorms(timetable, category, way) ??
        (bothWays ? gapInNorms(timetable, category, way.toReversed()) : undefined))
      : undefined;
  const dwells = stops.length ? Object.fromEntries(stops.map((station) => [station, dwell.value!])) : null;
  const isSound = !wayError && !gap && !closed && length.value !== null && (!dwells || dwell.value !== null);
  const template =
    isSound && category && from && to
      ? withFields<Template>({ category, from, to }, { calendar, length: length.value, dwells })
      : null;

  const fields = (
    <>
      <SimpleGrid cols={2} spacing="xs">
        <StationSelect label={t("trains:new.from")} data={stations} value={from} onChange={setFrom} />
        <StationSelect
          label={t("trains:new.to")}
          data={stations}
          value={to}
          onChange={setTo}
          error={wayError}
        />
        <CategorySelect
          label={t("trains:panel.category")}
          value={category}
          error={category ? closed : t("trains:new.lacks.categories")}
          onChange={setCategory}
        />
        <CalendarSelect label={t("trains:panel.calendar")} value={calendar} onChange={setCalendar} />
        <ManySelect
          size="xs"
          label={t("new.stops")}
          placeholder={stops.length ? undefined : t("new.noStops")}
          searchable
          limit={MOST_OPTIONS}
          data={between.map((value) => ({ value, label: stationName(timetable, value) }))}
          value={stops}
          onChange={setStops}
        />
        <TextInput label={t("new.dwell")} {...dwell.props} disabled={!dwells} />
        <TextInput label={t("trains:new.length")} {...length.props} />
      </SimpleGrid>
      <LackingNorms timetable={timetable} gap={gap} />
    </>
  );
  return { template, way: way ?? [], fields };
}

/** One path, so many pairs a day, or as many as fit. */
export function useNewPathsForm(timetable: Timetable, kind: "one" | "pairs" | "fit"): Form {
  const { t } = useTranslation("planning");
  const { template, way, fields } = useCorridor(timetable, kind !== "one");
  const runsDown = useRunsDown();
  const earliest = useTime("08:00", dayFrom(0));
  const latest = useTime(formatClock((earliest.value ?? 0) + 3600), dayFrom(earliest.value ?? 0));
  const period = template ? limitingPeriod(timetable, template.category, way) : 0;
  const counts = { pairs: usePairCount(USUAL_PAIRS), fit: usePairCount(pairsToOffer(period)) };
  const numberer = numbererFor(timetable);
  const down = runsDown({ id: "", number: "", category: "", calls: way.map((station) => ({ station })) });

  if (kind === "one") {
    const isComplete = template && earliest.value !== null && latest.value !== null;
    return {
      task: null,
      sought: isComplete
        ? {
            ...template,
            id: newTrainId(),
            number: numberer.next(template.category, down),
            earliest: formatTime(earliest.value!),
            latest: formatTime(latest.value!),
          }
        : undefined,
      fields: (
        <>
          {fields}
          <SimpleGrid cols={2} spacing="xs">
            <TextInput label={t("new.earliest")} {...earliest.props} />
            <TextInput label={t("new.latest")} {...latest.props} />
          </SimpleGrid>
        </>
      ),
    };
  }

  const { value: count, props } = counts[kind];
  const requests =
    template && count ? pairRequests(template, { count, spread: kind === "pairs", down }, numberer) : null;
  const full = kind === "pairs" && fullRanges(timetable, numberer);
  return {
    task: requests && { kind, extra_requests: requests },
    fields: (
      <>
        {fields}
        {template && <TextInput label={t(`new.${kind}`)} description={t(`new.${kind}Hint`)} {...props} />}
        {period > 0 && (
          <Text fz={12} c="dimmed">
            {t("new.capacity", { count: Math.floor(DAY / period) })}
          </Text>
        )}
        {full && (
          <Fact icon={IconAlertTriangle} warns>
            {full}
          </Fact>
        )}
      </>
    ),
  };
}
