import { Box, Flex, NumberInput, Select } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLoaded } from "@/features/editing";
import { runsOn } from "@/timetable/calendars";
import { departureOf, formatClock } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import { useAddress } from "@/ui/address";
import { Empty, Loading } from "@/ui/states";
import { MOST_OPTIONS, StationSelect } from "@/ui/StationSelect";
import { Block, SideName } from "../parts";
import { useSides, useTimetableOf } from "../subject";
import { Spread } from "./Spread";

const USUAL_MINUTES = 15;
const MOST_MINUTES = 1440;

export function OneDelay() {
  const timetable = useTimetableOf(useSides()[0]!);
  return timetable ? <Delaying timetable={timetable} /> : <Loading />;
}

function Delaying({ timetable }: { timetable: Timetable }) {
  const { t } = useTranslation("robustness");
  const sides = useSides();
  const { date } = sides[0]!.query;
  const [address, go] = useAddress();
  const [minutes, setMinutes] = useState<number | string>(USUAL_MINUTES);
  const [settled] = useDebouncedValue(minutes, 300);
  const trains = useMemo(
    () =>
      [...timetable.trains.values()]
        .filter((train) => !date || runsOn(timetable, train, date))
        .map(({ id, number, calls }) => ({
          value: id,
          label: `${number} · ${stationName(timetable, calls[0]!.station)} ${formatClock(departureOf(calls[0]!))}`,
        }))
        .sort((a, b) => a.label.localeCompare(b.label, undefined, { numeric: true })),
    [timetable, date],
  );
  useLoaded({ ids: address.getAll("late") });
  const train = timetable.trains.get(address.get("late") ?? "");
  const calls = train?.calls ?? [];
  const index = calls[Number(address.get("lateAt"))] ? Number(address.get("lateAt")) : 0;
  const station = calls[index]?.station;
  const visit = calls.slice(0, index + 1).filter((call) => call.station === station).length;
  const seconds = Math.round(60 * Math.min(Number(settled), MOST_MINUTES));
  const delay = train && station && seconds > 0 ? { train: train.id, station, visit, seconds } : null;
  const tools = (
    <>
      <Select
        size="xs"
        w={240}
        label={t("one.train")}
        searchable
        selectFirstOptionOnChange
        allowDeselect={false}
        limit={MOST_OPTIONS}
        nothingFoundMessage={t("one.noTrain")}
        data={trains}
        value={train?.id ?? null}
        onFocus={(event) => event.currentTarget.select()}
        onChange={(late) => go({ late, lateAt: null })}
      />
      <StationSelect
        key={train?.id}
        w={220}
        label={t("one.station")}
        disabled={!train}
        data={calls.map((call, at) => ({
          value: String(at),
          label: `${stationName(timetable, call.station)} ${formatClock(departureOf(call))}`,
        }))}
        value={train ? String(index) : null}
        onChange={(lateAt) => go({ lateAt })}
      />
      <NumberInput
        size="xs"
        w={120}
        label={t("one.minutes")}
        min={1}
        max={MOST_MINUTES}
        decimalScale={1}
        value={minutes}
        onChange={setMinutes}
      />
    </>
  );
  return (
    <Flex direction="column" h="100%" p="md" pb="xs">
      <Block title={t("one.heading")} definition={t("one.definition")} tools={tools}>
        {null}
      </Block>
      {delay ? (
        <Flex gap="md" flex={1} mih={0}>
          {sides.map((side, at) => (
            <Flex key={at} direction="column" flex={1} miw={0}>
              {sides.length > 1 && <SideName side={side} />}
              <Box flex={1} mih={0} bd="var(--border)">
                <Spread
                  key={JSON.stringify([delay, side.key])}
                  {...{ side, delay }}
                  isNarrow={sides.length > 1}
                />
              </Box>
            </Flex>
          ))}
        </Flex>
      ) : (
        <Empty title={t("one.none")} hint={t("one.noneHint")} />
      )}
    </Flex>
  );
}
