import { Box, Text } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import type { Proposal } from "@/features/planning";
import { Row } from "@/ui/Row";
import { VirtualList } from "@/ui/VirtualList";
import type { Note } from "./assignment";

/** What needs the engineer most comes first. */
const KINDS = ["unplaced", "shifts", "moves", "namings"] as const;

interface Props {
  report: Schemas["TracksReport"];
  status: Proposal["status"];
  onNote: (note: Note) => void;
}

export function AssignmentReport({ report, status, onNote }: Props) {
  const { t } = useTranslation("tracks");
  const rows = useMemo(() => KINDS.flatMap((kind) => report[kind].map((note) => ({ kind, note }))), [report]);
  const { named, moves, shifts, conflicts, conflicts_left: left } = report;
  const sentences = [
    rows.length > 0 && t("planner.figures", { named, moves: moves.length, shifts: shifts.length }),
    conflicts > 0 && t("planner.conflicts", { before: conflicts, after: left }),
    rows.length === 0 && report.stations > 0 && t("planner.nothing"),
    report.without_tracks > 0 && t("planner.withoutTracks", { count: report.without_tracks }),
    (status === "time_limit" || status === "stopped") && t("planner.cutShort"),
  ];
  return (
    <>
      <Text inherit px={8} py={4} flex="none" style={{ borderBottom: "var(--border)" }}>
        {sentences.filter(Boolean).join(" ")}
      </Text>
      {rows.length > 0 && (
        <Box flex={1} mih={90}>
          <VirtualList items={rows} label={t("planner.notes")} rowHeight={60}>
            {({ kind, note }) => (
              <Row onClick={() => onNote(note)}>
                <Text span fz={12}>
                  <Text span inherit fw={600} c={kind === "unplaced" ? "red.9" : undefined} mr={6}>
                    {t(`planner.kinds.${kind}`)}
                  </Text>{" "}
                  {note.text}
                  <Text span fz={11} c="dimmed" lineClamp={2} title={note.detail}>
                    {note.detail}
                  </Text>
                </Text>
              </Row>
            )}
          </VirtualList>
        </Box>
      )}
    </>
  );
}
