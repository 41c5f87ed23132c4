import { Box, Button, Flex, Group, Text } from "@mantine/core";
import { IconPlayerPlay } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useEditor } from "@/features/editing";
import { openPlanDialog } from "@/features/trains";
import { formatDuration } from "@/timetable/times";
import { useAddress } from "@/ui/address";
import { notifyFailure } from "@/ui/notify";
import { Empty, Loaded } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { useWaitingRequests } from "./proposals";
import { useJobsOf, usePlanners, useStartJobs } from "./queries";
import { RequestLine } from "./RequestLine";
import { JobTable } from "./results/JobTable";
import { Review, type ShowTrain } from "./results/Review";
import { useTimeLimit } from "./setup/PlannerChoice";

export function PlannersPanel({ onShowTrain }: { onShowTrain: ShowTrain }) {
  const { t } = useTranslation("planning");
  const { canEdit } = useEditor();
  const [address] = useAddress();
  const jobs = useJobsOf("paths");
  const reviewed = jobs.data?.find(({ id }) => String(id) === address.get("review"));
  if (reviewed) return <Review key={reviewed.id} job={reviewed} onShowTrain={onShowTrain} />;
  return (
    <Flex h="100%">
      <Waiting />
      <Box flex={1} miw={0} style={{ overflow: "auto" }}>
        <Loaded query={jobs}>
          {(list) =>
            list.length === 0 ? (
              <Empty title={t("noJobs")} hint={t(canEdit ? "noJobsHint" : "readOnlyHint")} />
            ) : (
              <JobTable jobs={list} />
            )
          }
        </Loaded>
      </Box>
    </Flex>
  );
}

function Waiting() {
  const { t } = useTranslation("planning");
  const { canEdit } = useEditor();
  const waiting = useWaitingRequests();
  const planner = usePlanners().data?.[0];
  const [limit] = useTimeLimit();
  const start = useStartJobs();
  const title = waiting.length ? t("waiting", { count: waiting.length }) : t("noneWaiting");
  return (
    <Flex direction="column" w="22%" miw={280} flex="none" style={{ borderRight: "var(--border)" }}>
      <Text size="xs" fw={600} px={10} py={6}>
        {title}
      </Text>
      {canEdit && (
        <Group gap={6} px={10} pb={6} wrap="nowrap">
          {waiting.length > 0 && planner && (
            <Button
              size="compact-xs"
              h={26}
              leftSection={<IconPlayerPlay size={14} />}
              title={t("runHint", { title: planner.title, time: formatDuration(limit) })}
              loading={start.isPending}
              onClick={() =>
                start.mutate(
                  {
                    task: { kind: "waiting" },
                    runs: [{ planner: planner.name, time_limit: limit }],
                  },
                  { onError: notifyFailure },
                )
              }
            >
              {t("run")}
            </Button>
          )}
          <Button
            size="compact-xs"
            h={26}
            variant={waiting.length ? "default" : "filled"}
            onClick={() => openPlanDialog(waiting.length ? "waiting" : "pairs")}
          >
            {t(waiting.length ? "setUp" : "ask")}
          </Button>
        </Group>
      )}
      {waiting.length > 0 && (
        <VirtualList items={waiting} label={title} rowHeight={22}>
          {(request) => (
            <Flex px={10}>
              <RequestLine request={request} />
            </Flex>
          )}
        </VirtualList>
      )}
    </Flex>
  );
}
