import { Box, Button, Checkbox, Flex, Group, Text } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useEditor, useInheritance } from "@/features/editing";
import { type ShowTrain, useDeleteJob } from "@/features/planning";
import { useTrainEdits } from "@/features/trains";
import { useView } from "@/features/view";
import { formatDates } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { LineSample } from "@/ui/LineSample";
import { Empty, Loaded } from "@/ui/states";
import { RepairButton } from "./RepairButton";
import { RepairReport } from "./RepairReport";
import { REPAIR_LOOK, useRepair } from "./repairs";
import { useRepairSettings } from "./settings";

export function RepairPanel({ onShowTrain }: { onShowTrain: ShowTrain }) {
  const { t } = useTranslation("repair");
  const { canEdit } = useEditor();
  const inheritance = useInheritance();
  const { date } = useView();
  const { jobs, job, changes, isAccepted, isOutdated, isSaved } = useRepair();
  const { fields } = useRepairSettings();
  const [isOneDate, setOneDate] = useState(false);
  const run = useTrainEdits();
  const remove = useDeleteJob();
  const isOffered = Boolean(changes?.length) && !isAccepted && !isOutdated;
  return (
    <Flex direction="column" h="100%">
      {canEdit && (
        <Group gap={12} px={6} h={32} flex="none" wrap="nowrap" style={{ borderBottom: "var(--border)" }}>
          <RepairButton
            only={isOneDate && date ? date : undefined}
            again={Boolean(job)}
            quiet={job && !isOutdated}
          />
          {!inheritance && date && (
            <Checkbox
              size="xs"
              flex="none"
              label={t("only", { date: formatDates([date]) })}
              checked={isOneDate}
              onChange={(event) => setOneDate(event.currentTarget.checked)}
            />
          )}
          {fields}
          <Text role="status" fz={12} c={isOutdated ? "red.9" : "dimmed"} ta="right" flex={1} truncate>
            {isAccepted ? t("accepted") : isOutdated && isSaved && t("outdated")}
          </Text>
          {isOffered && (
            <>
              <Group gap={4} wrap="nowrap" flex="none" fz={12}>
                <LineSample {...REPAIR_LOOK} />
                {t("onGraph")}
              </Group>
              <Button
                size="compact-xs"
                h={24}
                flex="none"
                onClick={() => run({ label: t("accept"), changes: changes! })}
              >
                {t("accept")}
              </Button>
            </>
          )}
          {job && (
            <IconButton icon={IconX} size="sm" label={t("discard")} onClick={() => remove.mutate(job.id)} />
          )}
        </Group>
      )}
      <Box flex={1} mih={0}>
        <Loaded query={jobs}>
          {() =>
            job ? (
              <RepairReport job={job} onShowTrain={onShowTrain} />
            ) : (
              <Empty title={t("none")} hint={t(canEdit ? "noneHint" : "readOnlyHint")} />
            )
          }
        </Loaded>
      </Box>
    </Flex>
  );
}
