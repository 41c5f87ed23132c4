import { Button, Group, Stack, Text, ThemeIcon, Title, VisuallyHidden } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { pairs } from "@/timetable/ways";
import { useDialog } from "./dialogs/dialog";
import { FillDialog } from "./dialogs/FillDialog";
import { PasteDialog } from "./paste/PasteDialog";
import { legsOf, usePage, useTimetable } from "./scope";

const STEPS = ["line", "categories", "norms", "trains"] as const;
type Step = (typeof STEPS)[number];

function StepMark({ step, next }: { step: Step; next: Step }) {
  const { t } = useTranslation("network");
  const index = STEPS.indexOf(step);
  return (
    <ThemeIcon size={20} radius="xl" fz={11} fw={600} variant={step === next ? "filled" : "default"}>
      {index < STEPS.indexOf(next) ? (
        <>
          <IconCheck size={13} />
          <VisuallyHidden>{t("guide.done")}</VisuallyHidden>
        </>
      ) : (
        index + 1
      )}
    </ThemeIcon>
  );
}

/** Stands in for the tables while there is no station. */
export function Welcome() {
  const { t } = useTranslation("network");
  const show = useDialog();
  return (
    <Stack h="100%" maw={520} mx="auto" p="md" justify="center" gap="sm">
      <Title order={2} fz={18}>
        {t("guide.title")}
      </Title>
      {STEPS.map((step) => (
        <Group key={step} gap="sm" wrap="nowrap" align="start">
          <StepMark step={step} next="line" />
          <div>
            <Text fz={14} fw={600} lh="20px">
              {t(`guide.${step}.title`)}
            </Text>
            <Text fz={13} c="dimmed">
              {t(`guide.${step}.text`)}
            </Text>
            {step === "line" && (
              <Button size="xs" mt={6} onClick={() => show(<PasteDialog />)}>
                {t("guide.line.action")}
              </Button>
            )}
          </div>
        </Group>
      ))}
    </Stack>
  );
}

/** Says what comes next, until the timetable has a train. */
export function Guide() {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const view = useView();
  const [page, open] = usePage();
  const show = useDialog();
  const sections = [...timetable.sections.values()];
  const lacking = {
    line: sections.length === 0,
    categories: timetable.categories.size === 0,
    norms: sections.every(({ running_times }) => !running_times),
    trains: true,
  };
  const next = STEPS.find((step) => lacking[step])!;
  const take = {
    line: () => show(<PasteDialog />),
    categories: () => open("categories"),
    norms() {
      open("norms");
      const legs = legsOf(timetable, [
        ...pairs(view.line!.stations),
        ...sections.map(({ from, to }): [string, string] => [from, to]),
      ]);
      show(<FillDialog legs={legs} categories={[...timetable.categories.keys()]} />);
    },
    trains: () => view.set({ mode: "graph" }),
  }[next];

  return (
    <Group
      component="section"
      aria-label={t("guide.title")}
      px="sm"
      h={40}
      gap="md"
      wrap="nowrap"
      flex="none"
      bg="rail.0"
      style={{ borderBottom: "var(--border)" }}
    >
      {STEPS.map((step) => (
        <Group key={step} gap={6} wrap="nowrap" flex="none" aria-current={step === next && "step"}>
          <StepMark step={step} next={next} />
          <Text fz={13} fw={step === next ? 600 : undefined}>
            {t(`guide.${step}.title`)}
          </Text>
        </Group>
      ))}
      <Text fz={12} lh={1.2} c="dimmed" flex={1} ta="right" lineClamp={2}>
        {t(`guide.${next}.text`)}
      </Text>
      {!(next === "categories" && page === next) && (
        <Button size="xs" flex="none" onClick={take}>
          {t(`guide.${next}.action`)}
        </Button>
      )}
    </Group>
  );
}
