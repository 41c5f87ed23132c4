import { Button, Group, Text } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { useView } from "@/features/view";
import type { Conflict, Line } from "@/timetable/model";
import { Empty } from "@/ui/states";
import { ViewFrame } from "@/ui/ViewFrame";
import { Chart } from "./Chart";
import { useCurrent } from "./current";
import { useSpan, useStation } from "./place";
import { staysAt } from "./stays";
import { TracksTools } from "./TracksTools";

/** One station's tracks over time. */
export function TracksView({ line, conflicts }: { line: Line; conflicts: readonly Conflict[] }) {
  const { t, i18n } = useTranslation("tracks");
  const { canEdit } = useEditor();
  const view = useView();
  const [station, setStation] = useStation(line);
  const [span, setSpan] = useSpan();
  const timetable = useDraft((draft) => draft.timetable);
  const { date, hidden } = view;
  const stays = useMemo(
    () =>
      (station ? staysAt(timetable, station, date) : []).filter(({ members }) =>
        members.some(({ train }) => !hidden.has(train.category)),
      ),
    [timetable, station, date, hidden],
  );
  const [current, onPick] = useCurrent(stays);
  const toNetwork = (
    <Button size="compact-xs" variant="default" flex="none" onClick={() => view.set({ mode: "network" })}>
      {t("toNetwork")}
    </Button>
  );
  if (!station) return <Empty title={t("noStations")}>{toNetwork}</Empty>;
  const names = { station: station.name };
  return (
    <ViewFrame
      tools={
        <TracksTools
          line={line}
          station={station}
          onStation={setStation}
          span={span}
          current={current}
          onSpan={setSpan}
        />
      }
    >
      {station.halt ? (
        <Empty title={t("halt", names)} hint={t(canEdit ? "haltHint" : "haltHintReadOnly")}>
          {toNetwork}
        </Empty>
      ) : (
        <>
          {!station.tracks?.length && (
            <Group px={10} py={5} wrap="nowrap" justify="space-between" bg="rail.0">
              <Text fz={12}>
                {t(station.tracks ? "noTracks" : "unknownTracks", names)} {canEdit && t("addTracks")}
              </Text>
              {toNetwork}
            </Group>
          )}
          <Chart
            key={`${i18n.language}/${station.id}`}
            {...{ line, station, conflicts, stays, current, onPick, span, setSpan }}
          />
        </>
      )}
    </ViewFrame>
  );
}
