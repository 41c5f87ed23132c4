import { Anchor, Badge, Button, Checkbox, Group, Progress, Text } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useEditor } from "@/features/editing";
import { formatDuration } from "@/timetable/times";
import { useAddress } from "@/ui/address";
import { formatNumber } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { LineSample } from "@/ui/LineSample";
import { notifyFailure } from "@/ui/notify";
import { forgetRequests, kindOf } from "../batches";
import { useShownJobs } from "../overlays";
import { type Offer, useAcceptance } from "../proposals";
import { isActive, useDeleteJob, useStopJob } from "../queries";
import classes from "./JobTable.module.css";

interface Props {
  offer: Offer;
  isBest: boolean;
  /** No other job of its batch is left. */
  isLast: boolean;
}

export function JobRow({ offer, isBest, isLast }: Props) {
  const { t } = useTranslation("planning");
  const { canEdit } = useEditor();
  const { job, proposal, paths, open, ticked } = offer;
  const { shown, looks, show } = useShownJobs();
  const [, go] = useAddress();
  const stop = useStopJob();
  const remove = useDeleteJob();
  const { check, accept } = useAcceptance();
  const review = () => go({ review: String(job.id), proposal: String(job.id) });
  // Whatever the engineer should know first is shown instead.
  const acceptIfSound = useMutation({
    async mutationFn() {
      const someLapsed = paths.some(({ lapse }) => lapse && lapse !== "accepted");
      if (someLapsed || (await check(ticked)).length > 0) review();
      else accept(ticked);
    },
    onError: notifyFailure,
  });
  const options = Object.entries(job.options ?? {}).map(([name, value]) => `${name} = ${String(value)}`);

  return (
    <tr>
      <th scope="row">
        <Group gap={6} wrap="nowrap">
          <Checkbox
            size="xs"
            aria-label={t("show", job)}
            title={t("show", job)}
            disabled={job.state === "failed" || (proposal && open.length === 0)}
            checked={shown.some(({ id }) => id === job.id) && (!proposal || open.length > 0)}
            onChange={(event) => show(job, event.currentTarget.checked)}
          />
          <LineSample {...looks.get(job.id)!} />
          <Text
            span
            inherit
            fw={isBest ? 600 : 500}
            truncate
            maw={150}
            title={[job.title, ...options].join("\n")}
          >
            {job.title}
          </Text>
          {isBest && (
            <Badge size="xs" tt="none" fz={10} flex="none" title={t("bestHint")}>
              {t("best")}
            </Badge>
          )}
        </Group>
      </th>
      {job.state === "failed" ? (
        <Text component="td" inherit colSpan={6} c="red.9" className={classes.words}>
          {job.failure}
        </Text>
      ) : job.notice ? (
        <td colSpan={6} className={classes.words}>
          {job.notice}
        </td>
      ) : (
        <Figures offer={offer} onExplain={review} />
      )}
      <td>
        <Group gap={4} wrap="nowrap" justify="end">
          {isActive(job) && (
            <Button
              size="compact-xs"
              variant="default"
              title={t("stopHint")}
              disabled={job.stop_requested}
              onClick={() => stop.mutate(job.id)}
            >
              {t("stop")}
            </Button>
          )}
          {proposal && (
            <Button size="compact-xs" variant="default" onClick={review}>
              {t("review")}
            </Button>
          )}
          {ticked.length > 0 && (
            <Button
              size="compact-xs"
              variant={isBest || isLast ? "filled" : "light"}
              aria-label={t("accept", { count: ticked.length })}
              disabled={!canEdit}
              loading={acceptIfSound.isPending}
              onClick={() => acceptIfSound.mutate()}
            >
              {t("acceptShort", { n: ticked.length })}
            </Button>
          )}
          <IconButton
            icon={IconX}
            size="sm"
            label={t("remove")}
            disabled={!canEdit}
            onClick={() => {
              if (isLast) forgetRequests(job.batch);
              remove.mutate(job.id);
            }}
          />
        </Group>
      </td>
    </tr>
  );
}

const toMinute = (seconds: number) => formatDuration(Math.round(seconds / 60) * 60);

function Figures({ offer: { job, proposal, paths }, onExplain }: { offer: Offer; onExplain: () => void }) {
  const { t } = useTranslation("planning");
  const figures = proposal ?? job.progress;
  const speed = figures?.sectional_speed;
  const limit = proposal?.empty_line_speed;
  const allFit = kindOf(job) === "fit" && proposal?.unmet.length === 0;
  const count = figures && (kindOf(job) === "fit" && !allFit ? figures.laid : t("laid", figures));
  const state = isActive(job) && job.stop_requested ? "stopping" : job.state;
  const isTaken = paths.length > 0 && paths.every(({ lapse }) => lapse === "accepted");
  return (
    <>
      <td>
        {proposal?.unmet.length && kindOf(job) !== "fit" ? (
          <Anchor component="button" inherit underline="always" title={t("whyUnmet")} onClick={onExplain}>
            {count}
          </Anchor>
        ) : (
          count
        )}
        {allFit && <small title={t("allFitHint")}> {t("allFit")}</small>}
      </td>
      <td title={limit ? t("emptyLine", { speed: formatNumber(limit, 1) }) : undefined}>
        {speed ? formatNumber(speed, 1) : null}{" "}
        {speed && limit ? <small>{t("ofEmptyLine", { speed: formatNumber(limit, 1) })}</small> : null}
      </td>
      <td>{proposal?.laid ? toMinute(proposal.travel_time) : null}</td>
      <td>{proposal?.laid ? proposal.extra_stops : null}</td>
      <td className={classes.words}>
        {job.state === "running" && job.progress && !job.stop_requested ? (
          <Progress w={90} aria-label={t("progress")} value={job.progress.fraction * 100} />
        ) : (
          t(`status.${isTaken ? "accepted" : (proposal?.status ?? state)}`)
        )}
        {proposal && proposal.laid > 0 && paths.length === 0 && <small> {t("unchanged")}</small>}
        {proposal?.bound != null && (
          <div title={t("boundHint")}>
            <small>{t("bound", { time: toMinute(proposal.bound) })}</small>
          </div>
        )}
      </td>
      <td title={t("atMost", { time: formatDuration(job.time_limit) })}>
        {job.seconds > 0 && t("seconds", { n: formatNumber(job.seconds, job.seconds < 10 ? 1 : 0) })}
      </td>
    </>
  );
}
