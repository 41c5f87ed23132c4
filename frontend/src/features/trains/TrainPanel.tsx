import { Box, Checkbox, Flex, Group, Select, SimpleGrid, Stack, Text } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconChevronLeft, IconChevronRight, IconHistory, IconLock, IconTrash } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { type Command, useDraft, useEditor } from "@/features/editing";
import { useCallAuthors } from "@/features/history";
import type { Train } from "@/timetable/model";
import { arrivalOf, departureOf, formatDuration } from "@/timetable/times";
import { sectionBetween, type Timetable } from "@/timetable/timetable";
import { formatNumber } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { useLock } from "./actions";
import { CallsTable } from "./CallsTable";
import { Cell } from "@/ui/Cell";
import { deleteTrain, editTrain, shiftTrain } from "./commands";

/** The selected train. Give it a new `key` for another one, so that no half-typed cell carries over. */
export function TrainPanel({ train }: { train: Train; onShowTrain: (id: string) => void }) {
  const { t } = useTranslation("trains");
  const editor = useEditor();
  const { workingCopy } = editor;
  const lock = useLock()(train);
  const canEdit = editor.canEdit && !lock;
  const [withAuthors, setWithAuthors] = useLocalStorage({ key: "nitka/call-authors", defaultValue: false });
  const notes = useCallAuthors(train, withAuthors);
  const timetable = useDraft((draft) => draft.timetable);
  const [ripple, setRipple] = useLocalStorage({ key: "nitka/ripple", defaultValue: true });
  const run = (command: Command) => workingCopy.run(command);
  const options = (objects: ReadonlyMap<string, { id: string; name?: string | null }>) =>
    [...objects.values()].map(({ id, name }) => ({ value: id, label: name ?? id }));
  return (
    <Flex direction="column" h="100%">
      <Stack gap={6} p={8} style={{ borderBottom: "var(--border)" }}>
        <Group gap={0} wrap="nowrap">
          <Box flex={1} fz={17} fw={600} ml={-3} mr={4}>
            <Cell
              value={train.number}
              label={t("panel.number")}
              readOnly={!canEdit}
              onEnter={(text) =>
                text.trim() ? run(editTrain(train, { number: text.trim() })) : t("panel.needsNumber")
              }
            />
          </Box>
          <IconButton
            icon={IconHistory}
            label={t("panel.authors")}
            pressed={withAuthors}

            onClick={() => setWithAuthors(!withAuthors)}
          />
          {canEdit && (
            <>
              <IconButton
                icon={IconChevronLeft}
                label={t("panel.earlier")}
                onClick={() => run(shiftTrain(train, -60))}
              />
              <IconButton
                icon={IconChevronRight}
                label={t("panel.later")}
                onClick={() => run(shiftTrain(train, 60))}
              />
              <IconButton
                icon={IconTrash}
                label={t("panel.delete")}
                onClick={() => run(deleteTrain(timetable, train))}
              />
            </>
          )}
        </Group>
        <SimpleGrid cols={2} spacing={6}>
          <Select
            size="xs"
            aria-label={t("panel.category")}
            data={options(timetable.categories)}
            value={train.category}
            readOnly={!canEdit}
            allowDeselect={false}
            onChange={(category) => category && run(editTrain(train, { category }))}
          />
          <Select
            size="xs"
            aria-label={t("panel.calendar")}
            data={[{ value: "", label: t("panel.everyDay") }, ...options(timetable.calendars)]}
            value={train.calendar ?? ""}
            readOnly={!canEdit}
            allowDeselect={false}
            comboboxProps={{ width: 300, position: "bottom-end" }}
            onChange={(calendar) => run(editTrain(train, { calendar: calendar || null }))}
          />
        </SimpleGrid>
        <Journey timetable={timetable} train={train} />
        {lock && (
          <Group gap={6} wrap="nowrap" fz={12} ml={2}>
            <IconLock size={15} style={{ flex: "none" }} />
            {lock}
          </Group>
        )}
      </Stack>
      <Box flex={1} style={{ overflowY: "auto" }}>
        <CallsTable
          timetable={timetable}
          train={train}
          ripple={ripple}
          notes={notes}
          readOnly={!canEdit}
          onCommand={run}
        />
      </Box>
      {canEdit && (
        <Checkbox
          size="xs"
          px={10}
          py={7}
          style={{ borderTop: "var(--border)" }}
          label={t("panel.ripple")}
          checked={ripple}
          onChange={(event) => setRipple(event.currentTarget.checked)}
        />
      )}
    </Flex>
  );
}

function Journey({ timetable, train }: { timetable: Timetable; train: Train }) {
  const { t } = useTranslation("trains");
  const { calls } = train;
  const seconds = arrivalOf(calls.at(-1)!) - departureOf(calls[0]!);
  const km =
    calls
      .slice(1)
      .reduce(
        (sum, call, index) =>
          sum + (sectionBetween(timetable, calls[index]!.station, call.station)?.length ?? NaN),
        0,
      ) / 1000;
  const duration = formatDuration(seconds);
  return (
    <Text fz={12} c="dimmed" ml={2}>
      {km && seconds
        ? t("panel.journey", {
            duration,
            km: formatNumber(km),
            speed: formatNumber((km / seconds) * 3600, 1),
          })
        : duration}
    </Text>
  );
}
