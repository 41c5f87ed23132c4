import { Badge, Button, Checkbox, Group, Text } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useEditor } from "@/features/editing";
import { useAddress } from "@/ui/address";
import { IconButton } from "@/ui/IconButton";
import { LineSample } from "@/ui/LineSample";
import { notifyFailure } from "@/ui/notify";
import { forgetRequests } from "../batches";
import { useShownJobs } from "../overlays";
import { type Offer, useAcceptance } from "../proposals";
import { isActive, useDeleteJob, useStopJob } from "../queries";
import { Failure } from "./Failure";
import { Figures } from "./Figures";
import classes from "@/ui/Table.module.css";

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
  const options = Object.entries(job.options ?? {}).map(
    ([name, value]) => `${name} = ${JSON.stringify(value)}`,
  );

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
            flex="none"
            title={[job.title, ...options].join("\n")}
          >
            {job.title}
          </Text>
          {isBest && (
            <Badge size="xs" fz={10} miw="max-content" title={t("bestHint")}>
              {t("best")}
            </Badge>
          )}
        </Group>
      </th>
      {job.state === "failed" || job.notice ? (
        <td colSpan={6} className={classes.words}>
          {job.state === "failed" ? <Failure text={job.failure} /> : job.notice}
        </td>
      ) : (
        <Figures offer={offer} onExplain={review} />
      )}
      <td>
        <Group gap={4} wrap="nowrap" justify="end">
          {isActive(job) && !job.notice && (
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
