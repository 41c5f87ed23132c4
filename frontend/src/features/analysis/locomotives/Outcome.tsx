import { Button, Group, Loader, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { Failure, isActive, type Job, proposalQuery, useDeleteJob, useStopJob } from "@/features/planning";
import { compose, put } from "@/timetable/changes";
import type { Change } from "@/timetable/model";
import { Uncovered } from "./Rotations";

/** A job while it runs, and then its proposal until that is accepted or discarded. */
export function Outcome({ job, mayAccept }: { job: Job; mayAccept: boolean }) {
  const { t } = useTranslation("locomotives");
  const { branch, workingCopy } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const { data: proposal, error } = useQuery(proposalQuery(branch.id, job));
  const [stop, remove] = [useStopJob(), useDeleteJob()];
  const report = proposal?.fleet;
  // From the timetable as it is now, so that what is accepted is what the chart shows.
  const changes = compose(
    [],
    ((proposal?.changes ?? []) as Change[]).map(({ collection, id, after }) =>
      put(timetable, collection, id, after ?? null),
    ),
  );
  const count = report?.fleet.locomotives ?? 0;

  function words() {
    if (job.failure) return <Failure text={job.failure} />;
    if (!report) {
      if (!isActive(job)) return error?.message ?? t("outcome.loading");
      const best = job.progress?.cost;
      return best ? t("outcome.soFar", { n: best }) : t("outcome.working");
    }
    if (count === 0) return t(report.uncovered.length ? "outcome.nothing" : "outcome.noTrains");
    const proof =
      report.fewest === count
        ? t("outcome.fewest")
        : report.fewest
          ? t("outcome.limit", { n: report.fewest })
          : "";
    const left = report.uncovered.length ? t("outcome.left", { n: report.uncovered.length }) : "";
    const then = changes.length === 0 ? t("outcome.same") : mayAccept ? "" : t("outcome.inVariant");
    return [t("outcome.proposed", { count }), proof, left, then].join(" ");
  }

  function accept() {
    workingCopy.run({ label: t("accept"), changes });
    remove.mutate(job.id);
  }

  return (
    <>
      <Group gap="xs" px="sm" py={6} bg="rail.0" wrap="nowrap">
        {isActive(job) && <Loader size="xs" />}
        <Text role="status" fz={13} flex={1}>
          {words()}
        </Text>
        {mayAccept && count > 0 && changes.length > 0 && (
          <Button size="xs" flex="none" onClick={accept}>
            {t("accept")}
          </Button>
        )}
        <Button
          size="xs"
          flex="none"
          variant="default"
          onClick={() => (isActive(job) ? stop : remove).mutate(job.id)}
        >
          {t(isActive(job) ? "stop" : "discard")}
        </Button>
      </Group>
      {report && count === 0 && <Uncovered trains={report.uncovered} />}
    </>
  );
}
