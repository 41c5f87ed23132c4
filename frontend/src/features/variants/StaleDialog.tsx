import { Box, Button, Group, List, Modal, Paper, Stack, Text, Title } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { useEditor } from "@/features/editing";
import { useJobs } from "@/features/planning";
import type { Variant } from "@/features/projects";
import { RepairReport, useRepairSettings } from "@/features/repair";
import { Refusal } from "@/ui/states";
import { nameOf, useMayKeep, useProposeRepair, useTakeIn } from "./queries";

interface Props {
  variant: Variant;
  staleness: Schemas["Staleness"];
  onClose: () => void;
}

/** Why a variant is stale, and the two ways on: a repair, or the update as it is. */
export function StaleDialog({ variant, staleness, onClose }: Props) {
  const { t } = useTranslation("variants");
  const { project } = useEditor();
  const { situation, reasons, conflicts, conflict_count, incoming, incoming_count } = staleness;
  const job = useJobs().data?.find(({ batch }) => batch === situation);
  const { run, fields } = useRepairSettings();
  const propose = useProposeRepair(variant);
  const takeIn = useTakeIn(variant);
  const mayKeep = useMayKeep(project)(variant);
  const summaries = (differences: Schemas["Difference"][]) => differences.map(({ summary }) => summary);
  const accept = (job?: number) => void takeIn.mutateAsync({ situation, job }).then(onClose, () => {});
  return (
    <Modal opened onClose={onClose} title={t("stale.title", variant)} size={900} yOffset={24}>
      <Stack gap="xs">
        <Stack
          gap="xs"
          mah={job ? "max(150px, 100vh - 500px)" : "60vh"}
          tabIndex={0}
          style={{ overflowY: "auto" }}
        >
          <Part
            title={t("stale.why")}
            lines={[...reasons, ...conflicts].map(({ message }) => message)}
            count={reasons.length + conflict_count}
          />
          <Part
            title={t("stale.incoming", { parent: nameOf(project, variant.parent) })}
            lines={summaries(incoming)}
            count={incoming_count}
          />
          <Part title={t("stale.lost")} lines={summaries(staleness.lost_as_it_is)} />
          <Part
            title={t("stale.laidAgain")}
            lines={summaries(
              staleness.lost_by_repair.filter(
                ({ id }) => !staleness.lost_as_it_is.some((each) => each.id === id),
              ),
            )}
          />
        </Stack>
        {job && (
          <Paper withBorder h={240} style={{ overflow: "hidden" }}>
            <RepairReport job={job} />
          </Paper>
        )}
        <Refusal error={propose.error ?? takeIn.error} />
        {mayKeep ? (
          <Group gap="xs" wrap="nowrap">
            {fields}
            <Box flex={1} />
            <Button
              size="xs"
              variant="default"
              flex="none"
              title={t("stale.asItIsHint")}
              disabled={takeIn.isPending}
              onClick={() => accept()}
            >
              {t("stale.asItIs")}
            </Button>
            <Button
              size="xs"
              flex="none"
              variant={job ? "default" : "filled"}
              disabled={!run}
              loading={propose.isPending}
              onClick={() => propose.mutate(run!)}
            >
              {t(job ? "stale.again" : "stale.propose")}
            </Button>
            {job && (
              <Button
                size="xs"
                flex="none"
                disabled={job.state !== "done"}
                loading={takeIn.isPending}
                onClick={() => accept(job.id)}
              >
                {t("stale.accept")}
              </Button>
            )}
          </Group>
        ) : (
          <Text fz={13} c="dimmed">
            {t("stale.ownerOnly", variant.owner)}
          </Text>
        )}
      </Stack>
    </Modal>
  );
}

function Part({ title, lines, count = lines.length }: { title: string; lines: string[]; count?: number }) {
  const { t } = useTranslation("variants");
  if (lines.length === 0) return null;
  return (
    <section aria-label={title}>
      <Title order={3} fz={13}>
        {title}
      </Title>
      <List fz={13} pr="md">
        {lines.map((line, index) => (
          <List.Item key={index}>{line}</List.Item>
        ))}
        {count > lines.length && <List.Item>{t("stale.more", { count: count - lines.length })}</List.Item>}
      </List>
    </section>
  );
}
