import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import type { Command } from "@/features/editing";
import { trainsOf } from "@/timetable/changes";
import { useLock, useTrainEdits } from "../actions";
import { closeDialog } from "../dialogs";
import { Fact } from "../panel/Fact";

interface Props {
  title: string;
  action: string;
  /** What the form would do as it stands; nothing while it is incomplete. */
  command: Command | null | undefined;
  /** The same, in words. */
  outcome?: string | null;
  warnings?: (string | null | undefined)[];
  size?: number;
  onDone?: () => void;
  children: ReactNode;
}

/** A form that shows what it will do, and does it as one command. */
export function FormDialog({
  title,
  action,
  command,
  outcome,
  warnings = [],
  size,
  onDone,
  children,
}: Props) {
  const { t } = useTranslation("common");
  const run = useTrainEdits();
  const lock = trainsOf(command?.changes ?? [], "after")
    .map(useLock())
    .find(Boolean);
  return (
    <Modal
      opened
      onClose={closeDialog}
      title={title}
      size={size}
      closeButtonProps={{ "aria-label": t("close") }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!command || !run(command)) return;
          closeDialog();
          onDone?.();
        }}
      >
        <Stack gap="xs">
          {children}
          <Stack gap={6} role="status">
            {outcome && <Text fz={13}>{outcome}</Text>}
            {[lock, ...warnings].filter(Boolean).map((warning) => (
              <Fact key={warning} icon={IconAlertTriangle} warns>
                {warning}
              </Fact>
            ))}
          </Stack>
          <Group justify="end" gap="xs">
            <Button variant="default" onClick={closeDialog}>
              {t("cancel")}
            </Button>
            <Button type="submit" disabled={!command || lock !== undefined}>
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
