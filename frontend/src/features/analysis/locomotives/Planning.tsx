import { Button, Group, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor, useInheritance } from "@/features/editing";
import {
  isActive,
  type Job,
  type Run,
  useDeleteJob,
  useJobMutation,
  useJobsOf,
  startJob,
} from "@/features/planning";
import { useView } from "@/features/view";
import { put } from "@/timetable/changes";
import { formatDates } from "@/ui/dates";
import { notifyFailure } from "@/ui/notify";
import { Outcome } from "./Outcome";
import { useRunSettings } from "./settings";
import { Types } from "./Types";

/** The types, and the running of the planner. `job` is its latest. */
export function Planning({ job }: { job: Job | undefined }) {
  const { t } = useTranslation("locomotives");
  const { canEdit, workingCopy } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const mayStore = useInheritance() === null && canEdit;
  const { date } = useView();
  const { run, fields } = useRunSettings();
  const earlier = useJobsOf("locomotives").data ?? [];
  const remove = useDeleteJob();
  const start = useJobMutation(
    (run: Run, branchId) =>
      workingCopy.afterSaving(async () => {
        const body = { ...run, dates: date ? [date] : null };
        await startJob(branchId, body);
        for (const { id } of earlier) remove.mutate(id);
      }),
    notifyFailure,
  );
  const clear = () =>
    workingCopy.run({
      label: t("clear"),
      changes: [...timetable.rotations.keys()].map((id) => put(timetable, "rotations", id, null)),
    });
  return (
    <Stack gap="xs" flex="none">
      <Types mayEdit={mayStore} />
      {canEdit && (
        <Group gap="xs">
          <Button
            size="xs"
            variant={job ? "default" : "filled"}
            disabled={!run || (job && isActive(job))}
            loading={start.isPending}
            onClick={() => start.mutate(run!)}
          >
            {t("plan")}
          </Button>
          {fields}
          <Text size="xs" c="dimmed" flex={1}>
            {date
              ? t("ofDate", { date: formatDates([date]) })
              : t(timetable.header.period ? "ofAnyDate" : "ofAll")}
          </Text>
          {mayStore && timetable.rotations.size > 0 && (
            <Button size="compact-xs" variant="subtle" onClick={clear}>
              {t("clear")}
            </Button>
          )}
        </Group>
      )}
      {job && <Outcome job={job} mayAccept={mayStore} />}
    </Stack>
  );
}
