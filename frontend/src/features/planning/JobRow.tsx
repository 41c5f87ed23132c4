import { Anchor, Box, Button, Checkbox, Group, List, Progress, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconX } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { formatMoment, formatNumber } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { LineSample } from "@/ui/LineSample";
import { PROPOSAL_LOOK, useOpenChanges } from "./proposals";
import { isActive, type Job, useDeleteJob, usePlanners, useProposal, useStopJob } from "./queries";

interface Props {
  job: Job;
  shown: boolean;
  onShow: (show: boolean) => void;
}

export function JobRow({ job, shown, onShow }: Props) {
  const { t } = useTranslation("planning");
  const { workingCopy, canEdit } = useEditor();
  const requests = useDraft((draft) => draft.timetable.requests);
  const title = usePlanners().data?.find(({ name }) => name === job.planner)?.title ?? job.planner;
  const proposal = useProposal(job).data;
  const open = useOpenChanges(job);
  const stop = useStopJob();
  const remove = useDeleteJob();
  const [explained, reasons] = useDisclosure();
  const { progress } = job;
  const speed = progress?.sectional_speed;
  const result =
    progress && t(speed ? "job.laidAt" : "job.laid", { ...progress, speed: speed && formatNumber(speed, 1) });
  const accept = () => workingCopy.run({ label: t("job.accept", { count: open.length }), changes: open });

  return (
    <Box
      role="listitem"
      px={10}
      py={5}
      fz={13}
      style={{ borderBottom: "1px solid var(--mantine-color-gray-1)" }}
    >
      <Group gap="sm" wrap="nowrap">
        <Text span inherit fw={500} flex="none" title={formatMoment(job.created_at)}>
          {title}
        </Text>
        {isActive(job) && (
          <Progress
            w={120}
            flex="none"
            aria-label={t("job.progress")}
            value={(progress?.fraction ?? 0) * 100}
          />
        )}
        <Text span inherit flex={1} c={job.state === "failed" ? "red.9" : undefined}>
          {job.state === "failed"
            ? job.failure
            : (result ?? t(job.state === "queued" ? "job.queued" : "job.starting"))}{" "}
          {proposal && proposal.unmet.length > 0 && (
            <Anchor component="button" inherit aria-expanded={explained} onClick={reasons.toggle}>
              {t("job.whyUnmet", { count: proposal.unmet.length })}
            </Anchor>
          )}
        </Text>
        {isActive(job) && (
          <Button
            size="compact-xs"
            variant="default"
            flex="none"
            disabled={job.stop_requested}
            onClick={() => stop.mutate(job.id)}
          >
            {t("job.stop")}
          </Button>
        )}
        {open.length > 0 && (
          <>
            <Group gap={6} wrap="nowrap" flex="none">
              <Checkbox
                size="xs"
                label={t("job.show")}
                checked={shown}
                onChange={(event) => onShow(event.currentTarget.checked)}
              />
              <LineSample {...PROPOSAL_LOOK} />
            </Group>
            <Button size="compact-xs" flex="none" disabled={!canEdit} onClick={accept}>
              {t("job.accept", { count: open.length })}
            </Button>
          </>
        )}
        {proposal && proposal.laid > 0 && open.length === 0 && (
          <Text span size="xs" c="dimmed" flex="none">
            {t("job.nothingLeft")}
          </Text>
        )}
        <IconButton
          icon={IconX}
          size="sm"
          label={t("job.remove")}
          disabled={!canEdit}
          onClick={() => remove.mutate(job.id)}
        />
      </Group>
      {explained && (
        <List size="xs" mt={4}>
          {proposal?.unmet.map(({ request, reason }) => (
            <List.Item key={request}>
              <b>{requests.get(request)?.number ?? request}:</b> {reason}
            </List.Item>
          ))}
        </List>
      )}
    </Box>
  );
}
