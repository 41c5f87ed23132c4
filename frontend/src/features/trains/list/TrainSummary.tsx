import { Box, Flex, Text } from "@mantine/core";
import { IconHash, IconLock, IconPencil, IconPinFilled } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { categoryColour } from "@/timetable/colours";
import { leavesAt } from "@/timetable/copies";
import type { Conflict, Train } from "@/timetable/model";
import { firstNamesake } from "@/timetable/numbering";
import { clockAndDay, modulo } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { SeverityIcon } from "@/ui/SeverityIcon";
import { endsOf } from "./listed";

interface Props {
  timetable: Timetable;
  train: Train;
  severity?: Conflict["severity"];
  changed?: boolean;
}

/** What a row of a list says about a train. */
export function TrainSummary({ timetable, train, severity, changed }: Props) {
  const { t } = useTranslation("trains");
  const [from, to] = endsOf(timetable, train);
  const time = leavesAt(train);
  const namesake = firstNamesake(timetable, train);
  const twice = namesake && t("numbers.twice", { number: namesake.number });
  return (
    <>
      <Box w={3} h={30} flex="none" bdrs={2} bg={categoryColour(timetable, train.category)} />
      <Box flex={1} miw={0} style={{ userSelect: "none" }}>
        <Flex gap={4} align="center">
          <Text span inherit fw={600} truncate>
            {train.number}
          </Text>
          {twice && (
            <Flex flex="none" bg="yellow.3" bdrs={3} role="img" aria-label={twice} title={twice}>
              <IconHash size={13} />
            </Flex>
          )}
          {severity && <SeverityIcon severity={severity} size={13} />}
          {train.locked && (
            <IconLock size={13} role="img" aria-label={t("planners.locked")} style={{ flex: "none" }} />
          )}
          {!train.locked && train.calls.some(({ pinned }) => pinned) && (
            <IconPinFilled size={12} role="img" aria-label={t("planners.hasPins")} style={{ flex: "none" }} />
          )}
          {changed && (
            <IconPencil size={13} role="img" aria-label={t("list.changed")} style={{ flex: "none" }} />
          )}
          <Text span fz={12} c="dimmed" ml="auto" flex="none">
            {clockAndDay(time - modulo(time, 60))}
          </Text>
        </Flex>
        <Text fz={11} lh={1.4} c="dimmed" lineClamp={2} title={`${from} → ${to}`}>
          →&nbsp;{to}
        </Text>
      </Box>
    </>
  );
}
