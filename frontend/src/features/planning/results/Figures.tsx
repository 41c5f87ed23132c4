import { Anchor, Progress } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { formatDuration } from "@/timetable/times";
import { formatNumber } from "@/ui/dates";
import { kindOf } from "../batches";
import { travelTime } from "../paths";
import type { Offer } from "../proposals";
import { isActive, isSlowToStart } from "../queries";
import classes from "@/ui/Table.module.css";

const toMinute = (seconds: number) => formatDuration(Math.round(seconds / 60) * 60);

/** A run's cells, from “Paths” to “Took”. */
export function Figures({
  offer: { job, proposal, paths },
  onExplain,
}: {
  offer: Offer;
  onExplain: () => void;
}) {
  const { t } = useTranslation("planning");
  const figures = proposal ?? job.progress;
  const speed = figures?.sectional_speed;
  const limit = proposal?.empty_line_speed;
  const allFit = kindOf(job) === "fit" && proposal?.unmet.length === 0;
  const count = figures && (kindOf(job) === "fit" && !allFit ? figures.laid : t("laid", figures));
  const state =
    isActive(job) && job.stop_requested ? "stopping" : isSlowToStart(job) ? "compiling" : job.state;
  const isTaken = paths.length > 0 && paths.every(({ lapse }) => lapse === "accepted");
  const change = paths.reduce(
    (sum, { train, before }) => sum + travelTime(train) - travelTime(before ?? train),
    0,
  );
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
      <td className={classes.lines}>
        {proposal?.laid ? toMinute(proposal.travel_time) : null}{" "}
        {Math.abs(change) >= 30 && (
          <small title={t("changeHint")}>{(change > 0 ? "+" : "−") + toMinute(Math.abs(change))}</small>
        )}
        {proposal?.bound != null && proposal.bound < proposal.travel_time && (
          <div title={t("boundHint")}>
            <small>{t("bound", { time: toMinute(proposal.bound) })}</small>
          </div>
        )}
      </td>
      <td>{proposal?.laid ? proposal.extra_stops : null}</td>
      <td className={classes.words}>
        {job.state === "running" && job.progress && !job.stop_requested ? (
          <Progress w={90} aria-label={t("progress")} value={job.progress.fraction * 100} />
        ) : (
          t(`status.${isTaken ? "accepted" : (proposal?.status ?? state)}`)
        )}
        {proposal && proposal.laid > 0 && paths.length === 0 && <small> {t("unchanged")}</small>}
      </td>
      <td title={t("atMost", { time: formatDuration(job.time_limit) })}>
        {job.seconds > 0 &&
          t("seconds", { n: formatNumber(job.seconds, job.seconds < 10 && !isActive(job) ? 1 : 0) })}
      </td>
    </>
  );
}
