import { Button, Group, Modal, Paper, Stack, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconLayoutAlignCenter } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useInheritance } from "@/features/editing";
import { put } from "@/timetable/changes";
import { touchedDates } from "@/timetable/inheritance";
import type { Possession } from "@/timetable/model";
import { stationName } from "@/timetable/timetable";
import { hoursOf, placeOf, possessionText } from "@/timetable/words";
import { formatNumber } from "@/ui/dates";
import { ManySelect } from "@/ui/ManySelect";
import { Loading, Refusal } from "@/ui/states";
import { type Trial, useLineUps, useTrials } from "./queries";
import { TrialCost } from "./TrialCost";

interface Props {
  possessions: readonly Possession[];
  onUse: (moved: Possession[]) => void;
}

/** Puts closures of neighbouring sections in one traffic break, and shows what that saves. */
export function LineUpButton({ possessions, onUse }: Props) {
  const { t } = useTranslation("repair");
  const [opened, dialog] = useDisclosure();
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  const closures = possessions.filter(
    (each) =>
      each.section &&
      each.extra_time == null &&
      (!inheritance || touchedDates(timetable, inheritance.dates, each).length > 0),
  );
  if (closures.length < 2) return null;
  return (
    <>
      <Button
        size="compact-xs"
        h={24}
        variant="default"
        leftSection={<IconLayoutAlignCenter size={14} />}
        onClick={dialog.open}
      >
        {t("lineUp.open")}
      </Button>
      <Modal opened={opened} onClose={dialog.close} title={t("lineUp.title")} size={720}>
        <LineUps
          possessions={closures}
          onUse={(moved) => {
            onUse(moved);
            dialog.close();
          }}
        />
      </Modal>
    </>
  );
}

function LineUps({ possessions, onUse }: Props) {
  const { t } = useTranslation("repair");
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  const [chosen, setChosen] = useState<string[]>();
  const body = { possessions: chosen, dates: inheritance ? [...inheritance.dates] : null };
  const query = useLineUps(body);
  const found = query.isPlaceholderData ? undefined : query.data;
  const present = found?.possessions.flatMap((id) => timetable.possessions.get(id) ?? []) ?? [];
  const ways = (found?.arrangements ?? []).map(({ towards, times }) => ({
    towards,
    moved: present.map((each) => ({ ...each, ...times.find(({ id }) => id === each.id) })),
  }));
  const [now, ...trials] = useTrials(
    ways.length
      ? [[], ...ways.map(({ moved }) => moved.map((each) => put(timetable, "possessions", each.id, each)))]
      : [],
    found?.dates,
  );
  const hours = (all: Possession[]) => (
    <Text fz={12} c="dimmed">
      {all.map((each) => `${placeOf(timetable, each)} ${hoursOf(each)}`).join(" · ")}
    </Text>
  );
  return (
    <Stack gap="xs">
      <Text fz={13}>{t("lineUp.explain")}</Text>
      <ManySelect
        size="xs"
        label={t("lineUp.which")}
        maxValues={10}
        data={possessions.map((each) => ({ value: each.id, label: possessionText(timetable, each) }))}
        value={chosen ?? query.data?.possessions ?? []}
        onChange={setChosen}
      />
      <Refusal error={query.error} />
      {!found && !query.error && <Loading />}
      {found && ways.length === 0 && <Text fz={13}>{t("lineUp.chooseTwo")}</Text>}
      {ways.length > 0 && (
        <Paper withBorder p="xs" bg="gray.0" fz={13}>
          <b>{t("lineUp.now")}</b> · <TrialCost trial={now} />
          {hours(present)}
        </Paper>
      )}
      {ways.map(({ towards, moved }, index) => (
        <Paper key={index} withBorder p="xs" fz={13}>
          <Group wrap="nowrap" justify="space-between">
            <div>
              <b>{t("lineUp.towards", { station: stationName(timetable, towards) })}</b> ·{" "}
              <TrialCost trial={trials[index]} /> <Saving now={now} then={trials[index]} />
              {hours(moved)}
            </div>
            <Button size="compact-sm" variant="default" flex="none" onClick={() => onUse(moved)}>
              {t("lineUp.use")}
            </Button>
          </Group>
        </Paper>
      ))}
    </Stack>
  );
}

function Saving({ now, then }: { now?: Trial; then?: Trial }) {
  const { t } = useTranslation("repair");
  if (!now?.data || !then?.data) return null;
  const saved = now.data.cost - then.data.cost;
  const words = {
    saved: formatNumber(Math.abs(saved)),
    share: formatNumber((100 * saved) / (now.data.cost || 1)),
  };
  return (
    <Text span inherit fw={600} c={saved > 0 ? "#1d6b2e" : "dimmed"}>
      · {t(saved > 0 ? "lineUp.saves" : "lineUp.savesNothing", words)}
    </Text>
  );
}
