import { Badge, Tooltip } from "@mantine/core";
import { IconCloudCheck, IconCloudOff, IconCloudUp } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useStore } from "zustand";
import { useDraft, useEditor } from "./editor";

export function SyncStatus() {
  const { t } = useTranslation("editing");
  const { socket, workingCopy } = useEditor();
  const socketState = useStore(socket.store, (store) => store.state);
  const troubled = useStore(workingCopy.store, (state) => state.trouble !== null);
  const unsent = useDraft((draft) => draft.unsent.length);
  if (troubled || socketState === "lost") {
    return (
      <Tooltip label={t("sync.offlineHint")}>
        <Badge
          role="status"
          color="dark"
          leftSection={<IconCloudOff size={14} />}
          size="lg"
          fz="xs"
          flex="none"
        >
          {unsent ? t("sync.waiting", { count: unsent }) : t("sync.offline")}
        </Badge>
      </Tooltip>
    );
  }
  const busy = unsent > 0 || socketState === "connecting";
  const Icon = busy ? IconCloudUp : IconCloudCheck;
  const label = t(busy ? "sync.saving" : "sync.saved");
  return (
    <Tooltip label={label}>
      <Icon
        role="img"
        aria-label={label}
        size={18}
        stroke={1.6}
        color="var(--mantine-color-dimmed)"
        style={{ flex: "none" }}
      />
    </Tooltip>
  );
}
