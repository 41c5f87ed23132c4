import { Box, Button, Flex, Group, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor, useInheritance } from "@/features/editing";
import type { ShowTrain } from "@/features/planning";
import { LineUpButton, RepairButton } from "@/features/repair";
import { datesOf } from "@/timetable/datedCalendars";
import { datesReaching } from "@/timetable/inheritance";
import type { Possession } from "@/timetable/model";
import { parseTime } from "@/timetable/times";
import { ColumnHeads } from "@/ui/ColumnHeads";
import { Empty } from "@/ui/states";
import classes from "@/ui/Table.module.css";
import { usePossessionEdits } from "./edits";
import { HitList } from "./HitList";
import { useHits } from "./hits";
import { PossessionRow } from "./PossessionRow";
import { startPossession, useSelectedPossession } from "./selection";

const COLUMNS = ["place", "kind", "start", "end", "dates", "hits"] as const;

interface Props {
  onShow: (possession: Possession) => void;
  onShowTrain: ShowTrain;
}

/** In a variant, those of its dates. By first date and then by hour. */
function useListed(): Possession[] {
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  return useMemo(() => {
    const dated = [...timetable.possessions.values()].flatMap((possession) => {
      const all = datesOf(timetable, possession.calendar);
      if (!inheritance?.isInherited("possessions", possession.id)) return { possession, first: all[0] ?? "" };
      const first = datesReaching(inheritance.dates, possession).find((date) => all.includes(date));
      return first ? { possession, first } : [];
    });
    return dated
      .sort(
        (a, b) =>
          a.first.localeCompare(b.first) || parseTime(a.possession.start) - parseTime(b.possession.start),
      )
      .map(({ possession }) => possession);
  }, [timetable, inheritance]);
}

export function PossessionsPanel({ onShow, onShowTrain }: Props) {
  const { t } = useTranslation("possessions");
  const { canEdit, branch } = useEditor();
  const listed = useListed();
  const hitsOf = useHits();
  const [selected, select] = useSelectedPossession();
  const { save } = usePossessionEdits();
  const add = canEdit && (
    <Button
      size="compact-xs"
      h={24}
      variant="light"
      leftSection={<IconPlus size={14} />}
      onClick={() => startPossession()}
    >
      {t("add")}
    </Button>
  );
  if (listed.length === 0)
    return (
      <Empty
        title={t("none")}
        hint={canEdit ? t(branch.kind === "normative" ? "noneHintNormative" : "noneHint") : undefined}
      >
        {add}
      </Empty>
    );
  return (
    <Flex h="100%">
      <Flex direction="column" flex={1} miw={0}>
        {canEdit && (
          <Group gap={6} px={6} h={32} flex="none" wrap="nowrap" style={{ borderBottom: "var(--border)" }}>
            {add}
            <LineUpButton possessions={listed} onUse={save} />
            <Text fz={12} c="dimmed" flex={1} truncate>
              {t("drawHint")}
            </Text>
            <RepairButton />
          </Group>
        )}
        <Box flex={1} mih={0} tabIndex={0} style={{ overflow: "auto" }}>
          <table className={classes.table} aria-label={t("title")}>
            <ColumnHeads titles={COLUMNS.map((column) => t(`columns.${column}`))} />
            <tbody>
              {listed.map((possession) => (
                <PossessionRow
                  key={possession.id}
                  possession={possession}
                  hits={hitsOf(possession)}
                  current={possession === selected}
                  onSelect={() => {
                    select(possession.id);
                    onShow(possession);
                  }}
                />
              ))}
            </tbody>
          </table>
        </Box>
      </Flex>
      <Box w="27%" miw={300} flex="none" style={{ borderLeft: "var(--border)" }}>
        {selected ? (
          <HitList possession={selected} hits={hitsOf(selected)} onShowTrain={onShowTrain} />
        ) : (
          <Empty title={t("hits.choose")} />
        )}
      </Box>
    </Flex>
  );
}
