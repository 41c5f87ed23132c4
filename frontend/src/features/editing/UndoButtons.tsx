import { Group } from "@mantine/core";
import { IconArrowBackUp, IconArrowForwardUp } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { IconButton } from "@/ui/IconButton";
import { useShortcuts } from "@/ui/shortcuts";
import { useDraft, useEditor } from "./editor";

export function UndoButtons() {
  const { t } = useTranslation("editing");
  const { workingCopy } = useEditor();
  const toUndo = useDraft((draft) => draft.undo.at(-1)?.label);
  const toRedo = useDraft((draft) => draft.redo.at(-1)?.label);
  const undo = () => workingCopy.undo();
  const redo = () => workingCopy.redo();
  useShortcuts(t("keys"), [
    { keys: ["mod+Z"], label: t("undo"), run: undo, inFields: "settled" },
    { keys: ["mod+Y", "mod+shift+Z"], label: t("redo"), run: redo, inFields: "settled" },
  ]);
  return (
    <Group gap={0} wrap="nowrap">
      <IconButton
        icon={IconArrowBackUp}
        label={t(toUndo ? "undoWhat" : "undo", { what: toUndo })}
        disabled={!toUndo}
        onClick={undo}
      />
      <IconButton
        icon={IconArrowForwardUp}
        label={t(toRedo ? "redoWhat" : "redo", { what: toRedo })}
        disabled={!toRedo}
        onClick={redo}
      />
    </Group>
  );
}
