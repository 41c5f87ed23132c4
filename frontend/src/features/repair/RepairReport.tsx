import { Box, Button, Flex, Group, Loader, Progress, Text } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { useDraft } from "@/features/editing";
import { Failure, isActive, type Job, type ShowTrain, useStopJob, isSlowToStart } from "@/features/planning";
import { trainsOf } from "@/timetable/changes";
import { categoryColour } from "@/timetable/colours";
import type { Change } from "@/timetable/model";
import { formatDuration } from "@/timetable/times";
import { formatDates, formatNumber } from "@/ui/dates";
import { Row } from "@/ui/Row";
import { SeverityIcon } from "@/ui/SeverityIcon";
import { Empty, Loading } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { useProposal } from "./repairs";

type Report = Schemas["RepairReport"];

interface Props {
  /** In any state: its progress and Stop are shown while it runs. */
  job: Job;
  onShowTrain?: ShowTrain;
}

/** Each train's delay or cancellation with its cause, and what is left. It fills its parent's height. */
export function RepairReport({ job, onShowTrain }: Props) {
  const { t } = useTranslation("repair");
  const proposal = useProposal(job);
  if (job.state === "failed")
    return (
      <Box p="sm" fz={13}>
        <Failure text={job.failure} />
      </Box>
    );
  if (isActive(job)) return <Running job={job} />;
  if (!proposal?.repair) return <Loading />;
  const report = proposal.repair;
  if (report.conflicts === 0 && report.journeys.length === 0) return <Empty title={t("nothing")} />;
  const words = [
    report.conflicts_left
      ? t("left", { count: report.conflicts_left, all: report.conflicts })
      : t("allMended", { count: report.conflicts }),
    t("figures", {
      changed: report.changed,
      cancelled: report.cancelled,
      late: formatDuration(report.minutes_late * 60),
    }),
    proposal.status === "time_limit" && t("moreTime"),
  ];
  return (
    <Flex direction="column" h="100%">
      <Group gap={8} px={10} py={4} wrap="nowrap" bg="gray.0" fz={12} flex="none">
        <Text inherit fw={600} flex="none" title={t("costHint")}>
          {t("cost", { cost: formatNumber(report.cost) })}{" "}
          <Text span inherit fw={400} c="dimmed">
            {t("costUnit")}
          </Text>
        </Text>
        <Text inherit c={report.conflicts_left ? "red.9" : undefined}>
          {words.filter(Boolean).join(" ")}
        </Text>
      </Group>
      <Box flex={1} mih={0}>
        <Journeys report={report} changes={proposal.changes as Change[]} onShowTrain={onShowTrain} />
      </Box>
    </Flex>
  );
}

function Running({ job }: { job: Job }) {
  const { t } = useTranslation(["repair", "planning"]);
  const stop = useStopJob();
  const { cost, changed, cancelled, fraction = 0 } = job.progress ?? {};
  return (
    <Empty
      icon={
        cost == null ? (
          <Loader size="sm" />
        ) : (
          <Progress w={240} aria-label={t("progress")} value={fraction * 100} />
        )
      }
      title={
        cost == null
          ? job.notice || t(isSlowToStart(job) ? "planning:status.compiling" : "looking")
          : t("soFar", { cost: formatNumber(cost), changed, cancelled })
      }
    >
      {cost != null && (
        <Button
          size="compact-xs"
          variant="default"
          disabled={job.stop_requested}
          onClick={() => stop.mutate(job.id)}
        >
          {t("stop")}
        </Button>
      )}
    </Empty>
  );
}

function Journeys({
  report,
  changes,
  onShowTrain,
}: { report: Report; changes: Change[] } & Pick<Props, "onShowTrain">) {
  const { t } = useTranslation("repair");
  const timetable = useDraft((draft) => draft.timetable);
  const rows = useMemo(() => {
    const alike = Map.groupBy(report.journeys, ({ train, replacement }) => `${train}\n${replacement}`);
    const journeys = [...alike.values()].map((all) => ({
      ...all[0]!,
      dates: all.flatMap(({ date }) => date ?? []),
    }));
    return [...report.unmended, ...journeys];
  }, [report]);
  const proposed = (id: string | null) => trainsOf(changes, "after").find((train) => train.id === id);
  return (
    <VirtualList items={rows} label={t("journeys")} rowHeight={31}>
      {(row) =>
        "conflict" in row ? (
          <Row onClick={() => onShowTrain?.(row.conflict.trains[0]!)}>
            <SeverityIcon severity={row.conflict.severity} />
            <span>
              {row.conflict.message}{" "}
              <Text span inherit fw={500}>
                {row.reason}
              </Text>
            </span>
          </Row>
        ) : (
          <Row
            onClick={() => onShowTrain?.(row.replacement ?? row.train, proposed(row.replacement), row.date)}
          >
            <Box w={3} h={16} flex="none" bdrs={2} bg={categoryColour(timetable, row.category)} />
            <Text span inherit fw={600} w={56} flex="none" truncate>
              {row.number}
            </Text>
            <Text span fz={12} c="dimmed" miw={52} flex="none">
              {formatDates(row.dates)}
            </Text>
            <Text
              span
              inherit
              miw={124}
              flex="none"
              ta="right"
              fw={500}
              c={row.replacement ? undefined : "red.9"}
            >
              {!row.replacement
                ? t("cancelled")
                : row.minutes_late
                  ? `+${formatDuration(row.minutes_late * 60)}`
                  : t("onTime")}
            </Text>
            <span>
              {row.cause}
              {row.replacement && (
                <Text span fz={12} c="dimmed">
                  {" · "}
                  {row.change}
                </Text>
              )}
            </span>
          </Row>
        )
      }
    </VirtualList>
  );
}
