import { Button, Flex, Group, Text } from "@mantine/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { useView } from "@/features/view";
import type { Conflict, Line } from "@/timetable/model";
import { Empty } from "@/ui/states";
import { ViewFrame } from "@/ui/ViewFrame";
import { type Note, useAssignment } from "./assignment";
import { AssignmentPanel } from "./AssignmentPanel";
import { Chart } from "./Chart";
import { useCurrent } from "./current";
import { around } from "./period";
import { useSpan, useStation } from "./place";
import { usePreviewOf } from "./preview";
import { staysAt } from "./stays";
import { TracksTools } from "./TracksTools";

/** One station's tracks over time. */
export function TracksView({ line, conflicts }: { line: Line; conflicts: readonly Conflict[] }) {
  const { t, i18n } = useTranslation("tracks");
  const { canEdit } = useEditor();
  const view = useView();
  const [station, setStation] = useStation(line);
  const [span, setSpan] = useSpan();
  const assignment = useAssignment();
  const [hiddenJob, setHiddenJob] = useState<number>();
  const offer = usePreviewOf(assignment.job?.id, assignment.open, line, conflicts);
  const preview = hiddenJob === assignment.job?.id ? undefined : offer;
  const drafted = useDraft((draft) => draft.timetable);
  const timetable = preview?.timetable ?? drafted;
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

  function show(note: Note) {
    const lines = [line, ...drafted.lines.values()];
    view.set({
      line: lines.find(({ stations }) => stations.includes(note.station))?.id,
      train: note.trains[0],
    });
    setStation(note.station);
    setSpan(around(note.time));
  }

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
      <Flex flex={1} mih={0}>
        <Flex direction="column" flex={1} miw={0}>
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
                conflicts={preview?.conflicts ?? conflicts}
                {...{ line, station, stays, preview, current, onPick, span, setSpan }}
              />
            </>
          )}
        </Flex>
        {assignment.job && (
          <AssignmentPanel
            {...assignment}
            job={assignment.job}
            added={offer?.added ?? []}
            isShown={Boolean(preview)}
            onShown={(isShown) => setHiddenJob(isShown ? undefined : assignment.job!.id)}
            onNote={show}
          />
        )}
      </Flex>
    </ViewFrame>
  );
}
