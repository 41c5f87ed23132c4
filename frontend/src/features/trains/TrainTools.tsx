import { Button, Group, Tooltip } from "@mantine/core";
import {
  IconArrowRampRight,
  IconArrowsDownUp,
  IconArrowsHorizontal,
  IconCopy,
  IconPlus,
  IconStack2,
} from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useEditor } from "@/features/editing";
import { useView } from "@/features/view";
import { IconButton } from "@/ui/IconButton";
import { openDialog, startNewTrain } from "./dialogs";
import { TrainDialogs } from "./forms/TrainDialogs";
import { useListKeys } from "./list/listed";
import { useSelectionEdits } from "./selection";

/** The buttons that make trains, with every dialog about trains. */
export function TrainTools({ onShowTrain }: { onShowTrain: (id: string) => void }) {
  const { t } = useTranslation("trains");
  const { canEdit } = useEditor();
  const count = useView().trains.length;
  const { copy } = useSelectionEdits();
  useListKeys(onShowTrain);
  if (!canEdit) return null;
  return (
    <Group gap={0} wrap="nowrap" flex="none">
      <Tooltip label={t("tools.newHint")}>
        <Button
          size="compact-xs"
          h={26}
          mr={4}
          variant="light"
          aria-label={t("new.title")}
          leftSection={<IconPlus size={14} />}
          styles={{ section: { marginRight: 3 } }}
          onClick={() => startNewTrain()}
        >
          {t("tools.new")}
        </Button>
      </Tooltip>
      <IconButton icon={IconCopy} label={t("tools.copy")} disabled={!count} onClick={copy} />
      <IconButton
        icon={IconStack2}
        label={t("tools.repeat")}
        disabled={!count}
        onClick={() => openDialog({ kind: "repeat" })}
      />
      <IconButton
        icon={IconArrowsDownUp}
        label={t("tools.reverse")}
        disabled={count !== 1}
        onClick={() => openDialog({ kind: "reverse" })}
      />
      <IconButton
        icon={IconArrowsHorizontal}
        label={t("tools.route")}
        disabled={count !== 1}
        onClick={() => openDialog({ kind: "route" })}
      />
      <IconButton
        icon={IconArrowRampRight}
        label={t("tools.divert")}
        disabled={count !== 1}
        onClick={() => openDialog({ kind: "divert" })}
      />
      <TrainDialogs onShowTrain={onShowTrain} />
    </Group>
  );
}
