import { Button, Modal, SegmentedControl, SimpleGrid, Stack, TextInput } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { showMinutes } from "@/timetable/amounts";
import { withFields } from "@/timetable/changes";
import { leavesAt, newTrainId } from "@/timetable/copies";
import type { PathRequest, Train } from "@/timetable/model";
import { atPace, type End, timedCalls, USUAL_DWELL, USUAL_PACE, withoutNorms } from "@/timetable/routes";
import { DAY, dayFrom, formatClock, formatTime, modulo } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import { carriesPassengers, withTracks } from "@/timetable/visits";
import { wayThrough } from "@/timetable/ways";
import { stationOptions } from "@/timetable/words";
import { useAddress } from "@/ui/address";
import { ManySelect } from "@/ui/ManySelect";
import { Empty } from "@/ui/states";
import { MOST_OPTIONS, StationSelect } from "@/ui/StationSelect";
import { findPath } from "../asking";
import { addTrains } from "../commands";
import { closeDialog } from "../dialogs";
import { CalendarSelect, CategorySelect } from "../fields";
import { fullRanges, useRunsDown, numbererFor } from "../numbers";
import { FormDialog } from "./FormDialog";
import { useLength, useMinutes, usePace, useTime, useTrainNumber } from "./inputs";
import { StopList, type Stops, waypointsOf } from "./StopList";
import { journeyWords, namesakeWords } from "./words";

const MORNING = 8 * 3600;
/** How long after the typed departure, or before the typed arrival, a free path is sought. */
const PATIENCE = 3600;

interface Props {
  timetable: Timetable;
  at: { station?: string; time?: number };
  onMade: (id: string) => void;
}

export function NewTrainDialog(props: Props) {
  const { t } = useTranslation("trains");
  const [, go] = useAddress();
  const lack = (["categories", "sections"] as const).find((list) => props.timetable[list].size === 0);
  if (!lack) return <NewTrainForm {...props} />;
  return (
    <Modal opened onClose={closeDialog} title={t("new.title")}>
      <Empty title={t(`new.lacks.${lack}`)} hint={t(`new.lacks.${lack}Hint`)}>
        <Button
          size="xs"
          data-autofocus
          onClick={() => go({ mode: "network", page: lack }, { newEntry: true })}
        >
          {t("new.toNetwork")}
        </Button>
      </Empty>
    </Modal>
  );
}

function NewTrainForm({ timetable, at, onMade }: Props) {
  const { t } = useTranslation(["trains", "planning"]);
  const view = useView();
  const runsDown = useRunsDown();
  const stations = useMemo(() => stationOptions(timetable, view.line), [timetable, view.line]);
  const [top, bottom] = [view.line?.stations[0], view.line?.stations.at(-1)];
  const [id] = useState(newTrainId);
  const [from, setFrom] = useState(at.station ?? top ?? null);
  const [to, setTo] = useState((from === bottom ? top : bottom) ?? null);
  const [via, setVia] = useState<string[]>([]);
  const [chosen, setCategory] = useLocalStorage({
    key: "nitka/new-train-category",
    defaultValue: "",
    getInitialValueInEffect: false,
  });
  const category = timetable.categories.has(chosen) ? chosen : [...timetable.categories.keys()][0]!;
  const [picked, setCalendar] = useState<string | null>(null);
  const calendar = timetable.calendars.has(picked ?? "") ? picked : null;
  const [end, setEnd] = useState<End>("first");
  const offered = Math.round((at.time ?? MORNING) / 60) * 60;
  const time = useTime(formatClock(offered), dayFrom(offered - modulo(offered, DAY)));
  const length = useLength();
  const dwell = useMinutes(showMinutes(USUAL_DWELL));
  const [stops, setStops] = useState<Stops | null>(null);
  const stopping = stops ?? { everywhere: carriesPassengers(timetable, category), except: new Set<string>() };

  const found = useMemo(
    () => wayThrough(timetable, from && to ? [from, ...via, to] : []),
    [timetable, from, via, to],
  );
  const way = "way" in found ? found.way : [];
  const [one, other] = "gap" in found ? found.gap.map((station) => stationName(timetable, station)) : [];
  const wayError = one ? t("noWay", { one, other }) : way.length === 1 && t("new.goesNowhere");
  const { pace, fields: paceFields } = usePace(USUAL_PACE, withoutNorms(timetable, category, way));

  const waypoints = waypointsOf(way, stopping, dwell.value ?? USUAL_DWELL);
  const calls =
    way.length > 1 && time.value !== null && pace
      ? timedCalls(timetable, category, waypoints, { end, time: time.value }, atPace(timetable, pace))
      : null;
  const laid = withFields<Train>(
    { id, number: "", category, calls: calls ?? [] },
    { calendar, length: length.value },
  );
  const numberer = numbererFor(timetable);
  const number = useTrainNumber(numberer.next(category, runsDown({ ...laid, calls: waypoints })));
  const isComplete = calls && number.value && length.value !== null && dwell.value !== null;
  const train = isComplete ? withTracks(timetable, { ...laid, number: number.value! }) : null;

  function seek(like: Train) {
    const earliest = Math.max(0, leavesAt(like) - (end === "last" ? PATIENCE : 0));
    const required = waypoints.slice(1, -1).filter((call) => call.dwell != null);
    const request: PathRequest = {
      id,
      number: like.number,
      category,
      from: from!,
      to: to!,
      via,
      earliest: formatTime(earliest),
      latest: formatTime(earliest + PATIENCE),
      dwells: Object.fromEntries(required.map((call) => [call.station, call.dwell!])),
    };
    findPath(withFields(request, { calendar, length: like.length }));
    closeDialog();
  }

  return (
    <FormDialog
      title={t("new.title")}
      action={t("new.action")}
      size={780}
      aside={
        <Button
          variant="light"
          title={t(`new.findHint.${end}`)}
          disabled={!train}
          onClick={() => seek(train!)}
        >
          {t("planning:path.find")}
        </Button>
      }
      command={train && addTrains(t("commands.create", { number: train.number }), [train])}
      outcome={calls && journeyWords(timetable, laid)}
      warnings={[number.isTyped ? namesakeWords(timetable, train) : fullRanges(timetable, numberer)]}
      onDone={() => {
        if (view.hidden.has(category))
          view.set({ hide: [...view.hidden].filter((each) => each !== category) });
        onMade(id);
      }}
    >
      <SimpleGrid cols={2} spacing="md">
        <Stack gap="xs">
          <StationSelect
            openOnFocus={false}
            label={t("new.from")}
            data={stations}
            value={from}
            onChange={setFrom}
          />
          <StationSelect
            openOnFocus={false}
            label={t("new.to")}
            data={stations}
            value={to}
            onChange={setTo}
            error={wayError}
          />

          <ManySelect
            size="xs"
            label={t("new.via")}
            placeholder={via.length ? undefined : t("new.shortest")}
            searchable
            selectFirstOptionOnChange
            limit={MOST_OPTIONS}
            data={stations}
            value={via}
            onChange={setVia}
          />
          <SimpleGrid cols={2} spacing="xs">
            <TextInput label={t(`new.time.${end}`)} data-autofocus {...time.props} />
            <SegmentedControl<End>
              size="xs"
              mt={24}
              style={{ alignSelf: "start" }}
              aria-label={t("new.timeIs")}
              data={(["first", "last"] as const).map((value) => ({ value, label: t(`new.timeOf.${value}`) }))}
              value={end}
              onChange={setEnd}
            />
            <CategorySelect label={t("panel.category")} value={category} onChange={setCategory} />
            <CalendarSelect label={t("panel.calendar")} value={calendar} onChange={setCalendar} />
            <TextInput label={t("new.number")} {...number.props} />
            <TextInput label={t("new.length")} {...length.props} />
          </SimpleGrid>
          {paceFields}
        </Stack>
        <StopList timetable={timetable} calls={calls ?? waypoints} stops={stopping} onChange={setStops}>
          <TextInput label={t("new.dwell")} w={130} {...dwell.props} />
        </StopList>
      </SimpleGrid>
    </FormDialog>
  );
}
