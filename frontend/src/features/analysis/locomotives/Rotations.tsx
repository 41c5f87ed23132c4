import { Box, Text, UnstyledButton } from "@mantine/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { useView } from "@/features/view";
import { bestLineFor } from "@/timetable/lines";
import { DownloadButton } from "@/ui/DownloadButton";
import { notify } from "@/ui/notify";
import { VirtualList } from "@/ui/VirtualList";
import type { Side } from "../subject";
import { daysOf, type Survey } from "./days";
import { useWorkbookRequest } from "./queries";
import { RotationChart } from "./RotationChart";

const PROBLEM_ROW = 22;
const MOST_PROBLEMS_IN_VIEW = 5;

function useShowTrain() {
  const { t } = useTranslation("locomotives");
  const { trains, unloaded } = useDraft((draft) => draft.timetable);
  const { line, lines, set } = useView();
  return (train: string) => {
    const entry = unloaded.get(train);
    const stations = entry
      ? [entry.origin, entry.destination]
      : trains.get(train)?.calls.map(({ station }) => station);
    if (stations) set({ mode: "graph", train, line: line && bestLineFor(stations, lines, line).id });
    else notify(t("notInView"));
  };
}

/** One version's chart, under the list of what is wrong with it. */
export function Rotations({ survey, side }: { survey: Survey; side: Side }) {
  const { t } = useTranslation("locomotives");
  const showTrain = useShowTrain();
  const days = useMemo(() => survey.rotations.flatMap(daysOf), [survey]);
  const [reveal, setReveal] = useState(-1);
  const workbook = useWorkbookRequest(side);
  if (days.length === 0) return null;
  return (
    <>
      <Problems
        label={t("broken")}
        items={days.flatMap(({ breaks }, row) =>
          breaks.map(({ message }) => ({ message, show: () => setReveal(row) })),
        )}
      />
      <Uncovered trains={survey.uncovered} />
      <RotationChart days={days} reveal={reveal < days.length ? reveal : -1} onShowTrain={showTrain} />
      <DownloadButton request={workbook} my="xs">
        {t("download")}
      </DownloadButton>
    </>
  );
}

export function Uncovered({ trains }: { trains: Survey["uncovered"] }) {
  const { t } = useTranslation("locomotives");
  const showTrain = useShowTrain();
  return (
    <Problems
      label={t("uncovered")}
      items={trains.map(({ train, message }) => ({ message, show: () => showTrain(train) }))}
    />
  );
}

function Problems({ label, items }: { label: string; items: { message: string; show: () => void }[] }) {
  if (items.length === 0) return null;
  const row = ({ message, show }: (typeof items)[number]) => (
    <UnstyledButton display="block" fz={12} py={2} onClick={show}>
      {message}
    </UnstyledButton>
  );
  return (
    <Box mb="xs" pl="xs" style={{ borderLeft: "3px solid var(--mantine-color-red-8)" }}>
      <Text fz={12} fw={600} c="red.9">
        {label}: {items.length}
      </Text>
      {items.length > MOST_PROBLEMS_IN_VIEW ? (
        <Box h={(MOST_PROBLEMS_IN_VIEW + 0.5) * PROBLEM_ROW}>
          <VirtualList items={items} label={label} rowHeight={PROBLEM_ROW}>
            {row}
          </VirtualList>
        </Box>
      ) : (
        <div role="list" aria-label={label}>
          {items.map((item, index) => (
            <div key={index} role="listitem">
              {row(item)}
            </div>
          ))}
        </div>
      )}
    </Box>
  );
}
