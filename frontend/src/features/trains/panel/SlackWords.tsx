import { Box, Text } from "@mantine/core";
import { IconAlertCircle, IconArrowBarToLeft, IconArrowBarToRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useSlack } from "@/features/conflicts";
import type { Conflict } from "@/timetable/model";
import { formatDuration } from "@/timetable/times";
import { stationName, type Timetable } from "@/timetable/timetable";
import { Fact, type FactProps, TextButton } from "./Fact";

const SIDES = [
  ["earlier", IconArrowBarToLeft],
  ["later", IconArrowBarToRight],
] as const;

function placeOf(timetable: Timetable, { spot }: Conflict): string {
  const stations = new Set([spot.from_station, spot.to_station]);
  return [...stations].map((station) => stationName(timetable, station)).join(" – ");
}

/** How far the train can move. Each side always takes two lines, so the calls below hold still. */
export function SlackWords({ timetable, train, onShowTrain }: FactProps) {
  const { t } = useTranslation("trains");
  const slack = useSlack(train);
  if (slack?.conflict) {
    const other = timetable.trains.get(slack.conflict.trains.find((id) => id !== train.id) ?? "");
    return (
      <Fact icon={IconAlertCircle} title={slack.conflict.message}>
        <Box mih={69}>
          {other ? (
            <TextButton onClick={() => onShowTrain(other.id)}>
              {t("slack.conflictWith", { number: other.number })}
            </TextButton>
          ) : (
            t("slack.inConflict")
          )}
          {`, ${placeOf(timetable, slack.conflict)}`}
          <Text inherit c="dimmed" fz={11}>
            {t("slack.resolveFirst")}
          </Text>
        </Box>
      </Fact>
    );
  }
  return SIDES.map(([side, icon]) => {
    const { seconds, blocker } = slack?.[side] ?? {};
    const other = timetable.trains.get(blocker?.trains.find((id) => id !== train.id) ?? "");
    const how = seconds === undefined ? "unknown" : !blocker ? "free" : seconds ? "by" : "none";
    const cause = blocker?.rule === "possession" ? "slack.possession" : "slack.conflict";
    return (
      <Fact key={side} icon={icon} title={blocker?.message}>
        <Text inherit truncate>
          {t(`slack.${side}.${how}`, { by: formatDuration(seconds ?? 0) })}
        </Text>
        <Text inherit truncate c="dimmed" fz={11} h={15} lh="15px">
          {other && (
            <TextButton onClick={() => onShowTrain(other.id)}>
              {t("slack.train", { number: other.number })}
            </TextButton>
          )}
          {blocker && !other && t(cause)}
          {blocker && `, ${placeOf(timetable, blocker)}`}
          {slack && !blocker && t("slack.nothing")}
        </Text>
      </Fact>
    );
  });
}
