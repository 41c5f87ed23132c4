import { Button, Group, NativeSelect, Progress } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Change, Train } from "@/timetable/model";
import { stationName } from "@/timetable/timetable";
import { trainsOf } from "@/timetable/changes";
import { Refusal } from "@/ui/states";
import { shown } from "./figures";
import { Block, Figure, SideBySide } from "./parts";
import { useSparePaths } from "./queries";
import { SettingField, useSettings } from "./settings";
import { type Side, useSides, useTimetableOf } from "./subject";

const SECONDS = [5, 15, 60];

/** How many more paths the planner really finds. */
export function SparePaths() {
  const { t } = useTranslation(["analysis", "common"]);
  const { deductions, signalling } = useSettings();
  const [seconds, setSeconds] = useState(SECONDS[1]!);
  const task = {
    category: deductions.category ?? undefined,
    length: Math.round(signalling.train_length) || undefined,
    time_limit: seconds,
  };
  const question = JSON.stringify([task, useSides().map(({ key }) => key)]);
  const [asked, setAsked] = useState<string | null>(null);
  const tools = (
    <>
      <SettingField name="train_length" />
      <NativeSelect
        size="xs"
        label={t("spare.time")}
        data={SECONDS.map((n) => ({ value: String(n), label: t("common:units.seconds", { n }) }))}
        value={seconds}
        onChange={(event) => setSeconds(Number(event.currentTarget.value))}
      />
      <Button size="xs" disabled={asked === question} onClick={() => setAsked(question)}>
        {t("spare.run")}
      </Button>
    </>
  );
  return (
    <Block title={t("spare.title")} definition={t("spare.mean")} tools={tools}>
      {asked === question && <SideBySide>{(_index, side) => <Answer side={side} task={task} />}</SideBySide>}
    </Block>
  );
}

function Answer({ side, task }: { side: Side; task: Parameters<typeof useSparePaths>[1] }) {
  const { t } = useTranslation("analysis");
  const timetable = useTimetableOf(side);
  const { data, error, share } = useSparePaths(side, task);
  if (error) return <Refusal error={error} />;
  if (!data || !timetable)
    return <Progress value={Math.max(4, 100 * share)} animated aria-label={t("spare.running")} />;
  const ways = Map.groupBy(
    trainsOf(data.changes as Change[], "after"),
    ({ calls }: Train) => calls.at(-1)!.station,
  );
  return (
    <Group gap="xs" align="stretch">
      <Figure
        label={t("spare.fit")}
        value={shown(data.laid)}
        note={t(data.laid < data.requested ? "spare.tried" : "spare.allFit", { n: data.requested })}
      />
      {[...ways].map(([station, trains]) => (
        <Figure
          key={station}
          label={t("spare.towards", { station: stationName(timetable, station) })}
          value={shown(trains.length)}
        />
      ))}
      {data.sectional_speed !== null && (
        <Figure label={t("indicators.names.sectional_speed")} value={shown(data.sectional_speed, 1)} />
      )}
    </Group>
  );
}
