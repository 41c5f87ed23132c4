import {
  Box,
  Button,
  CloseButton,
  Flex,
  Group,
  SimpleGrid,
  Stack,
  Text,
  TextInput,
  Title,
} from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { useView } from "@/features/view";
import { secondsIn } from "@/timetable/amounts";
import { byDeparture } from "@/timetable/copies";
import type { Train } from "@/timetable/model";
import { Row } from "@/ui/Row";
import { VirtualList } from "@/ui/VirtualList";
import { useLock, useTrainEdits } from "../actions";
import { editTrains } from "../commands";
import { openDialog } from "../dialogs";
import { CalendarSelect, CategorySelect } from "../fields";
import { TrainSummary } from "../list/TrainSummary";
import { useSelectionEdits } from "../selection";
import { Fact } from "./Fact";
import { ForPlanners } from "./ForPlanners";
import { LengthCell } from "./LengthCell";

interface Props {
  trains: readonly Train[];
  onShowTrain: (id: string) => void;
}

/** Several trains, edited together. */
export function ManyPanel({ trains, onShowTrain }: Props) {
  const { t } = useTranslation("trains");
  const timetable = useDraft((draft) => draft.timetable);
  const view = useView();
  const lockOf = useLock();
  const lock = [...new Set(trains.map(({ category }) => category))]
    .map((category) => lockOf({ category }))
    .find(Boolean);
  const canEdit = useEditor().canEdit && !lock;
  const run = useTrainEdits();
  const sorted = useMemo(() => byDeparture(trains), [trains]);

  function shared<T>(read: (train: Train) => T): T | undefined {
    const values = new Set(trains.map(read));
    return values.size === 1 ? [...values][0] : undefined;
  }

  return (
    <Flex direction="column" h="100%">
      <Stack gap={6} p={8} style={{ borderBottom: "var(--border)" }}>
        <Group gap={4} wrap="nowrap" fz={12}>
          <Title order={2} fz={15} flex={1} ml={2}>
            {t("many.title", { count: trains.length })}
          </Title>
          <LengthCell trains={trains} readOnly={!canEdit} />
          <CloseButton
            aria-label={t("many.clear")}
            title={t("many.clear")}
            onClick={() => view.set({ train: null })}
          />
        </Group>
        <SimpleGrid cols={2} spacing={6}>
          <CategorySelect
            aria-label={t("panel.category")}
            placeholder={t("many.categories")}
            value={shared(({ category }) => category)}
            readOnly={!canEdit}
            onChange={(category) => run(editTrains(trains, { category }))}
          />
          <CalendarSelect
            aria-label={t("panel.calendar")}
            placeholder={t("many.calendars")}
            value={shared(({ calendar }) => calendar ?? null)}
            readOnly={!canEdit}
            onChange={(calendar) => run(editTrains(trains, { calendar }))}
          />
        </SimpleGrid>
        {canEdit && <Actions />}
        <ForPlanners trains={trains} readOnly={!canEdit} />
        {lock && <Fact icon={IconLock}>{lock}</Fact>}
      </Stack>
      <Box flex={1} mih={0}>
        <VirtualList items={sorted} label={t("many.list")} rowHeight={46}>
          {(train) => (
            <Row
              onClick={() => onShowTrain(train.id)}
              after={
                <CloseButton
                  size="sm"
                  aria-label={t("many.drop", { number: train.number })}
                  title={t("many.drop", { number: train.number })}
                  onClick={() => view.toggle(train.id)}
                />
              }
            >
              <TrainSummary timetable={timetable} train={train} />
            </Row>
          )}
        </VirtualList>
      </Box>
    </Flex>
  );
}

function Actions() {
  const { t } = useTranslation("trains");
  const { shift, copy, remove } = useSelectionEdits();
  const [minutes, setMinutes] = useState("5");
  const seconds = secondsIn(minutes);
  const button = (
    name: "earlier" | "later" | "copy" | "repeat" | "renumber" | "delete",
    onClick: () => void,
  ) => (
    <Button
      size="xs"
      px={4}
      variant="default"
      disabled={!seconds && (name === "earlier" || name === "later")}
      onClick={onClick}
    >
      {t(`many.${name}`)}
    </Button>
  );
  return (
    <>
      <SimpleGrid cols={3} spacing={6}>
        {button("earlier", () => shift(-seconds!))}
        <TextInput
          size="xs"
          aria-label={t("many.shift")}
          inputMode="decimal"
          rightSection={
            <Text fz={12} c="dimmed">
              {t("minutes")}
            </Text>
          }
          rightSectionWidth={36}
          value={minutes}
          error={seconds === null}
          onChange={(event) => setMinutes(event.currentTarget.value)}
        />
        {button("later", () => shift(seconds!))}
      </SimpleGrid>
      {seconds === null && (
        <Text fz={11} c="red.9" role="alert">
          {t("notMinutes")}
        </Text>
      )}
      <SimpleGrid cols={2} spacing={6}>
        {button("copy", copy)}
        {button("repeat", () => openDialog({ kind: "repeat" }))}
        {button("renumber", () => openDialog({ kind: "renumber" }))}
        {button("delete", remove)}
      </SimpleGrid>
    </>
  );
}
