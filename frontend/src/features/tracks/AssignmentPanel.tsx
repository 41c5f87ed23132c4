import { Box, Button, Group, Progress, SegmentedControl, Stack, Text } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Failure, isActive, type Job, useDeleteJob, useStopJob } from "@/features/planning";
import { useTrainEdits } from "@/features/trains";
import type { Conflict } from "@/timetable/model";
import { IconButton } from "@/ui/IconButton";
import { Empty, Loaded } from "@/ui/states";
import type { Assignment, Note } from "./assignment";
import { AssignmentReport } from "./AssignmentReport";
import classes from "./Tracks.module.css";

interface Props extends Assignment {
  job: Job;
  added: readonly Conflict[];
  /** Whether the chart shows the proposal. */
  isShown: boolean;
  onShown: (isShown: boolean) => void;
  onNote: (note: Note) => void;
}

/** Beside the chart: the planner's progress, and then its proposal. */
export function AssignmentPanel({ job, proposal, standing, open, added, isShown, onShown, onNote }: Props) {
  const { t } = useTranslation("tracks");
  const run = useTrainEdits();
  const remove = useDeleteJob();
  return (
    <section className={classes.panel} aria-label={t("planner.title")}>
      <Stack gap={2} px={8} pt={3} flex="none">
        <Group gap={6} wrap="nowrap">
          {open ? (
            <>
              <SegmentedControl
                size="xs"
                aria-label={t("planner.shown")}
                data={(["now", "proposal"] as const).map((value) => ({
                  value,
                  label: t(`planner.${value}`),
                }))}
                value={isShown ? "proposal" : "now"}
                onChange={(value) => onShown(value === "proposal")}
              />
              <Button
                size="compact-xs"
                h={26}
                ml="auto"
                flex="none"
                onClick={() => run({ label: t("planner.command"), changes: open })}
              >
                {t("planner.accept")}
              </Button>
            </>
          ) : (
            <Text role="status" inherit fw={600} flex={1} c={standing === "outdated" ? "red.9" : undefined}>
              {t(standing && standing !== "open" ? `planner.${standing}` : "planner.title")}
            </Text>
          )}
          <IconButton
            icon={IconX}
            size="sm"
            label={t(open ? "planner.discard" : "planner.close")}
            onClick={() => remove.mutate(job.id)}
          />
        </Group>
        {added[0] && (
          <Text
            role="alert"
            inherit
            c="red.9"
            lineClamp={3}
            title={added.map(({ message }) => message).join("\n")}
          >
            {t("planner.adds", { message: added[0].message })}
          </Text>
        )}
      </Stack>
      {job.state === "failed" ? (
        <Box p={8}>
          <Failure text={job.failure} />
        </Box>
      ) : isActive(job) ? (
        <Working job={job} />
      ) : (
        <Loaded query={proposal}>
          {({ tracks, status }) => <AssignmentReport report={tracks!} status={status} onNote={onNote} />}
        </Loaded>
      )}
    </section>
  );
}

function Working({ job }: { job: Job }) {
  const { t } = useTranslation("tracks");
  const stop = useStopJob();
  const bar = (
    <Progress w={180} aria-label={t("planner.progress")} value={(job.progress?.fraction ?? 0) * 100} />
  );
  return (
    <Empty icon={bar} title={job.notice || t("planner.working")}>
      <Button
        size="compact-xs"
        variant="default"
        onClick={() => stop.mutate(job.id)}
        disabled={job.stop_requested}
      >
        {t("planner.stop")}
      </Button>
    </Empty>
  );
}
