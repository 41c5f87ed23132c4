import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useShortcuts } from "@/ui/shortcuts";
import { CommitDialog } from "./CommitDialog";
import { useDraft } from "./editor";

export function CommitButton() {
  const { t } = useTranslation("editing");
  const count = useDraft((draft) => draft.changes.length);
  const [opened, dialog] = useDisclosure();
  // Kept here, so that closing the dialog to check something does not lose it.
  const [message, setMessage] = useState("");
  useShortcuts(t("keys"), [
    { keys: ["mod+S"], label: t("commit.action"), run: () => count > 0 && dialog.open(), inFields: "all" },
  ]);
  return (
    <>
      <Button size="xs" flex="none" disabled={count === 0} onClick={dialog.open}>
        {count ? t("commit.changes", { count }) : t("commit.nothing")}
      </Button>
      {opened && <CommitDialog message={message} setMessage={setMessage} onClose={dialog.close} />}
    </>
  );
}
