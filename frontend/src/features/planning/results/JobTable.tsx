import { Button } from "@mantine/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { addTo } from "@/timetable/cached";
import { ColumnHeads } from "@/ui/ColumnHeads";
import { formatMoment } from "@/ui/dates";
import { kindOf } from "../batches";
import { useOffers } from "../proposals";
import type { Job } from "../queries";
import { JobRow } from "./JobRow";
import classes from "@/ui/Table.module.css";
import { bestOf } from "./ranking";

const COLUMNS = ["planner", "paths", "speed", "travel", "stops", "status", "time"] as const;
/** Each one's proposals are fetched, so older batches wait until they are asked for. */
const BATCHES_AT_ONCE = 4;

/** The jobs side by side, newest batch first. */
export function JobTable({ jobs }: { jobs: readonly Job[] }) {
  const { t } = useTranslation("planning");
  const [count, setCount] = useState(BATCHES_AT_ONCE);
  const batches = useMemo(() => {
    const index = new Map<string, Job[]>();
    for (const job of jobs) addTo(index, job.batch || String(job.id), job);
    return [...index].map(([key, together]) => ({ key, jobs: together.toReversed() }));
  }, [jobs]);
  return (
    <>
      <table className={classes.table} aria-label={t("jobs")}>
        <ColumnHeads titles={COLUMNS.map((column) => t(`columns.${column}`))} />
        {batches.slice(0, count).map(({ key, jobs }) => (
          <Batch key={key} jobs={jobs} />
        ))}
      </table>
      {batches.length > count && (
        <Button size="compact-xs" variant="subtle" m={4} onClick={() => setCount(count + BATCHES_AT_ONCE)}>
          {t("older")}
        </Button>
      )}
    </>
  );
}

function Batch({ jobs }: { jobs: readonly Job[] }) {
  const { t } = useTranslation("planning");
  const offers = useOffers(jobs);
  const best = bestOf(offers.flatMap(({ proposal }) => proposal ?? []));
  const first = jobs[0]!;
  return (
    <tbody>
      <tr>
        <th scope="rowgroup" colSpan={COLUMNS.length + 1}>
          {t(`kinds.${kindOf(first)}`)} · {formatMoment(first.created_at)}
        </th>
      </tr>
      {offers.map((offer) => (
        <JobRow
          key={offer.job.id}
          offer={offer}
          isBest={best.some((each) => each === offer.proposal)}
          isLast={jobs.length === 1}
        />
      ))}
    </tbody>
  );
}
