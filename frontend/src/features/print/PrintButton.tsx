import { Portal } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconPrinter } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { IconButton } from "@/ui/IconButton";
import { useShortcuts } from "@/ui/shortcuts";
import classes from "./Print.module.css";
import { PrintDialog } from "./PrintDialog";

export function PrintButton() {
  const { t } = useTranslation("print");
  const [opened, dialog] = useDisclosure();
  useShortcuts(t("title"), [{ keys: ["mod+P"], label: t("open"), run: dialog.open, inFields: "all" }]);
  return (
    <>
      <IconButton icon={IconPrinter} label={t("open")} onClick={dialog.open} />
      {opened && <PrintDialog onClose={dialog.close} />}
      <Portal reuseTargetNode={false}>
        <p className={classes.onPaper}>{t("notTheScreen")}</p>
      </Portal>
    </>
  );
}
