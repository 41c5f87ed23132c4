import { Box, Button, Checkbox, Flex, Group, Text } from "@mantine/core";
import { IconArrowLeft } from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useDraftQuery, useEditor, useIsSaved } from "@/features/editing";
import type { Train } from "@/timetable/model";
import { hasTrain } from "@/timetable/timetable";
import { useAddress } from "@/ui/address";
import { IconButton } from "@/ui/IconButton";
import { Empty, Loading } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { kindOf } from "../batches";
import { conflictsByTrain, type Path } from "../paths";
import { useAcceptance, useOffers } from "../proposals";
import type { Job } from "../queries";
import { untick } from "../ticks";
import { PathRow } from "./PathRow";
import { UnmetList } from "./UnmetList";

/** `otherwise` is shown if the timetable has no such train. `on` is a service date. */
export type ShowTrain = (id: string, otherwise?: Train, on?: string | null) => void;

const idsOf = (paths: readonly Path[]) => paths.map(({ train }) => train.id);

/** One proposal path by path, with the requests that it did not meet. */
export function Review({ job, onShowTrain }: { job: Job; onShowTrain: ShowTrain }) {
  const { t } = useTranslation("planning");
  const { canEdit } = useEditor();
  const [, go] = useAddress();
  const timetable = useDraft((draft) => draft.timetable);
  const isSaved = useIsSaved();
  const offer = useOffers(useMemo(() => [job], [job]))[0]!;
  const { proposal, paths, open, ticked } = offer;
  const { check, accept } = useAcceptance();
  const checked = useDraftQuery(
    ["proposal-conflicts", job.id, idsOf(ticked)],
    (signal) => check(ticked, signal),
    ticked.length > 0,
  );
  if (!proposal) return <Loading />;

  const chosen = new Set(idsOf(ticked));
  const conflicts = conflictsByTrain(checked.data ?? []);
  const conflicting = new Set(idsOf(ticked).filter((id) => conflicts.has(id)));
  const blockedBy = (id: string) =>
    chosen.has(id)
      ? []
      : ticked
          .filter(({ train }) =>
            checked.data?.some(({ trains }) => trains.includes(id) && trains.includes(train.id)),
          )
          .map(({ train }) => train.number);
  // The check knows nothing of unsent edits, and is made again once they arrive.
  const isChecked = isSaved && checked.isSuccess && !checked.isPlaceholderData;
  const lapsed = paths.filter(({ lapse }) => lapse && lapse !== "accepted").length;
  const unmet = proposal.unmet.filter(
    ({ request }) => kindOf(job) === "again" || (kindOf(job) !== "fit" && !hasTrain(timetable, request)),
  );
  const tick = (keep: (id: string) => boolean) =>
    untick(job.id, new Set(idsOf(open).filter((id) => !keep(id))));
  const verdict = isChecked
    ? t(conflicting.size ? "conflicting" : "sound", { count: conflicting.size })
    : (checked.error?.message ?? t("checking"));

  return (
    <Flex direction="column" h="100%">
      <Group gap={10} px={6} h={34} wrap="nowrap" flex="none" style={{ borderBottom: "var(--border)" }}>
        <IconButton icon={IconArrowLeft} label={t("back")} onClick={() => go({ review: null })} />
        <Text fz={13} fw={600} flex="none">
          {job.title}
        </Text>
        {open.length > 0 && (
          <Checkbox
            size="xs"
            flex="none"
            label={t("allPaths")}
            checked={ticked.length === open.length}
            indeterminate={ticked.length > 0 && ticked.length < open.length}
            onChange={() => tick(() => ticked.length < open.length)}
          />
        )}
        <Text
          role="status"
          fz={12}
          flex={1}
          truncate
          c={conflicting.size || checked.error ? "red.9" : "dimmed"}
        >
          {ticked.length > 0 && verdict} {lapsed > 0 && t("lapsed", { count: lapsed })}
        </Text>
        {conflicting.size > 0 && (
          <Button
            size="compact-xs"
            flex="none"
            disabled={!isChecked}
            onClick={() => tick((id) => chosen.has(id) && !conflicting.has(id))}
          >
            {t("untickConflicting")}
          </Button>
        )}
        {open.length > 0 && (
          <Button
            size="compact-xs"
            flex="none"
            variant={conflicting.size ? "default" : "filled"}
            disabled={!canEdit || ticked.length === 0 || !isChecked}
            onClick={() => accept(ticked)}
          >
            {t("accept", { count: ticked.length })}
          </Button>
        )}
      </Group>
      <Flex flex={1} mih={0}>
        {paths.length > 0 && (
          <Box flex={1} miw={0}>
            <VirtualList
              items={paths}
              label={t("paths")}
              rowHeight={24}
              reveal={paths.findIndex(({ train }) => conflicting.has(train.id))}
            >
              {(path) => (
                <PathRow
                  path={path}
                  ticked={chosen.has(path.train.id)}
                  conflict={conflicting.has(path.train.id) ? conflicts.get(path.train.id) : undefined}
                  blocks={blockedBy(path.train.id)}
                  onTick={(on) => tick((id) => (id === path.train.id ? on : chosen.has(id)))}
                  onShow={() => onShowTrain(path.train.id, path.train)}
                />
              )}
            </VirtualList>
          </Box>
        )}
        {unmet.length > 0 && (
          <Box flex={1} miw={0} style={{ borderLeft: "var(--border)" }}>
            <UnmetList
              offer={offer}
              unmet={unmet}
              canAccept={isChecked && conflicting.size === 0}
              onShowTrain={onShowTrain}
            />
          </Box>
        )}
        {paths.length + unmet.length === 0 && (
          <Box flex={1}>
            <Empty title={t("nothingProposed")} hint={t("nothingProposedHint")} />
          </Box>
        )}
      </Flex>
    </Flex>
  );
}
