import { Box, Checkbox, Flex, Group, SimpleGrid, Stack, Text } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconChevronLeft, IconChevronRight, IconHistory, IconLock, IconTrash } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor, useInheritance } from "@/features/editing";
import { useCallAuthors } from "@/features/history";
import { useView } from "@/features/view";
import { leavesAt } from "@/timetable/copies";
import type { Train } from "@/timetable/model";
import { stationsOf } from "@/timetable/routes";
import { arrivalOf, formatDuration } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { lengthOf } from "@/timetable/ways";
import { Cell } from "@/ui/Cell";
import { formatNumber } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { useLock, useTrainEdits } from "../actions";
import { editTrains } from "../commands";
import { CalendarSelect, CategorySelect } from "../fields";
import { useRipple } from "../ripple";
import { useSelectionEdits } from "../selection";
import { CallsTable } from "./CallsTable";
import { Fact } from "./Fact";
import { ForPlanners } from "./ForPlanners";
import { LengthCell } from "./LengthCell";
import { Links } from "./Links";
import { ManyPanel } from "./ManyPanel";
import { MayEnter } from "./MayEnter";
import { Namesakes } from "./Namesakes";
import { SlackWords } from "./SlackWords";
import { Standing } from "./Standing";

interface Props {
  train: Train;
  onShowTrain: (id: string) => void;
}

/** The selection. Give it a new `key` for another train, so that no half-typed cell carries over. */
export function TrainPanel(props: Props) {
  const { trains } = useView();
  return trains.length > 1 ? (
    <ManyPanel trains={trains} onShowTrain={props.onShowTrain} />
  ) : (
    <OnePanel {...props} />
  );
}

function OnePanel({ train, onShowTrain }: Props) {
  const { t } = useTranslation("trains");
  const lock = useLock()(train);
  const canEdit = useEditor().canEdit && !lock;
  const [withAuthors, setWithAuthors] = useLocalStorage({ key: "nitka/call-authors", defaultValue: false });
  const notes = useCallAuthors(train, withAuthors);
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  const isInherited = inheritance?.isInherited("trains", train.id) ?? false;
  const [ripple, setRipple] = useRipple();
  const run = useTrainEdits();
  const edit = (fields: Partial<Train>) => void run(editTrains([train], fields));
  const { shift, remove } = useSelectionEdits();
  return (
    <Flex direction="column" h="100%">
      <Stack gap={5} p={8} pb={4} style={{ borderBottom: "var(--border)" }}>
        <Group gap={0} wrap="nowrap">
          <Box flex={1} fz={17} fw={600} ml={-3} mr={4}>
            <Cell
              value={train.number}
              label={t("panel.number")}
              readOnly={!canEdit}
              onEnter={(text) => (text.trim() ? edit({ number: text.trim() }) : t("panel.needsNumber"))}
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
              <IconButton icon={IconChevronLeft} label={t("panel.earlier")} onClick={() => shift(-60)} />
              <IconButton icon={IconChevronRight} label={t("panel.later")} onClick={() => shift(60)} />
              <IconButton icon={IconTrash} label={t("panel.delete")} onClick={remove} />
            </>
          )}
        </Group>
        <SimpleGrid cols={2} spacing={6}>
          <CategorySelect
            aria-label={t("panel.category")}
            value={train.category}
            readOnly={!canEdit}
            onChange={(category) => edit({ category })}
          />
          <CalendarSelect
            aria-label={t("panel.calendar")}
            value={train.calendar ?? null}
            readOnly={!canEdit || isInherited || (inheritance !== null && train.replaces != null)}
            onChange={(calendar) => edit({ calendar })}
          />
        </SimpleGrid>
        <Group gap={4} wrap="nowrap" justify="space-between" fz={12} ml={2}>
          <Journey timetable={timetable} train={train} />
          <LengthCell trains={[train]} readOnly={!canEdit} />
        </Group>
      </Stack>
      <Box flex={1} style={{ overflowY: "auto" }}>
        <Stack gap={4} px={10} py={6} style={{ borderBottom: "var(--border)" }}>
          {lock && <Fact icon={IconLock}>{lock}</Fact>}
          <Standing timetable={timetable} train={train} readOnly={!canEdit} />
          <MayEnter timetable={timetable} train={train} readOnly={!canEdit} />
          <ForPlanners trains={[train]} readOnly={!canEdit} />
          <Namesakes timetable={timetable} train={train} onShowTrain={onShowTrain} />
          <SlackWords timetable={timetable} train={train} onShowTrain={onShowTrain} />
          <Links timetable={timetable} train={train} readOnly={!canEdit} onShowTrain={onShowTrain} />
        </Stack>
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
  const seconds = arrivalOf(train.calls.at(-1)!) - leavesAt(train);
  const km = lengthOf(timetable, stationsOf(train)) / 1000;
  const duration = formatDuration(seconds);
  return (
    <Text inherit c="dimmed">
      {km && seconds
        ? t("panel.journey", {
            duration,
            km: formatNumber(km),
            speed: formatNumber((km / seconds) * 3600),
          })
        : duration}
    </Text>
  );
}
