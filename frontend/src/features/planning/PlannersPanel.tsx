import { Box, Button, Flex, Group, Select, Stack, Text } from "@mantine/core";
import { IconPlayerPlay } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { formatDuration } from "@/timetable/times";
import { Empty, Loaded } from "@/ui/states";
import { JobRow } from "./JobRow";
import { useWaitingRequests } from "./proposals";
import { useJobs, usePlanners, useStartJob } from "./queries";
import { RequestList } from "./RequestList";

const TIME_LIMITS = [5, 15, 30, 60, 300];

interface Props {
  /** The job whose proposal is drawn on the graph. */
  shownJob: number | null;
  onShowJob: (job: number | null) => void;
}

export function PlannersPanel({ shownJob, onShowJob }: Props) {
  const { t } = useTranslation("planning");
  const { canEdit } = useEditor();
  const hasRequests = useDraft((draft) => draft.timetable.requests.size > 0);
  const waiting = useWaitingRequests();
  const jobs = useJobs();
  if (!hasRequests) return <Empty title={t("noRequests")} hint={t("noRequestsHint")} />;
  return (
    <Flex h="100%">
      <Flex direction="column" w="31%" maw={440} flex="none" style={{ borderRight: "var(--border)" }}>
        <RequestList requests={waiting} />
      </Flex>
      <Flex direction="column" flex={1} miw={0}>
        {canEdit && <RunForm disabled={waiting.length === 0} onStarted={onShowJob} />}
        <Box flex={1} style={{ overflowY: "auto" }}>
          <Loaded query={jobs}>
            {(list) =>
              list.length === 0 ? (
                <Empty title={t("noJobs")} hint={t(canEdit ? "noJobsHint" : "readOnlyHint")} />
              ) : (
                <Stack gap={0} role="list" aria-label={t("jobs")}>
                  {list.map((job) => (
                    <JobRow
                      key={job.id}
                      job={job}
                      shown={job.id === shownJob}
                      onShow={(show) => onShowJob(show ? job.id : null)}
                    />
                  ))}
                </Stack>
              )
            }
          </Loaded>
        </Box>
      </Flex>
    </Flex>
  );
}

function RunForm({ disabled, onStarted }: { disabled: boolean; onStarted: (job: number) => void }) {
  const { t } = useTranslation("planning");
  const planners = usePlanners().data ?? [];
  const start = useStartJob();
  const [name, setName] = useState<string | null>(null);
  const [limit, setLimit] = useState("30");
  const planner = planners.find((each) => each.name === name) ?? planners[0];
  return (
    <Group gap={8} px={10} py={6} wrap="nowrap" style={{ borderBottom: "var(--border)" }}>
      <Select
        size="xs"
        w={150}
        flex="none"
        aria-label={t("planner")}
        data={planners.map(({ name, title }) => ({ value: name, label: title }))}
        value={planner?.name ?? null}
        allowDeselect={false}
        onChange={setName}
      />
      <Select
        size="xs"
        w={130}
        flex="none"
        aria-label={t("timeLimit")}
        data={TIME_LIMITS.map((seconds) => ({
          value: String(seconds),
          label: t("atMost", { time: formatDuration(seconds) }),
        }))}
        value={limit}
        allowDeselect={false}
        onChange={(value) => value && setLimit(value)}
      />
      <Button
        size="xs"
        flex="none"
        leftSection={<IconPlayerPlay size={14} />}
        disabled={disabled || !planner}
        loading={start.isPending}
        onClick={() =>
          start.mutate(
            { planner: planner!.name, time_limit: Number(limit) },
            { onSuccess: (job) => onStarted(job.id) },
          )
        }
      >
        {t("run")}
      </Button>
      <Text size="xs" c="dimmed" lineClamp={2} lh={1.2}>
        {planner?.summary}
      </Text>
    </Group>
  );
}
