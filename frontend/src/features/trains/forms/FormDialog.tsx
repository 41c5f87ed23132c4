import { Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Command } from "@/features/editing";
import { trainsOf } from "@/timetable/changes";
import { FormModal } from "@/ui/FormModal";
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
  aside?: ReactNode;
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
  aside,
  onDone,
  children,
}: Props) {
  const run = useTrainEdits();
  const lock = trainsOf(command?.changes ?? [], "after")
    .map(useLock())
    .find(Boolean);

  function submit() {
    if (!command || !run(command)) return;
    closeDialog();
    onDone?.();
  }

  return (
    <FormModal
      title={title}
      size={size}
      aside={aside}
      action={action}
      disabled={!command || lock !== undefined}
      onSubmit={submit}
      onClose={closeDialog}
    >
      {children}
      <Stack gap={6} role="status">
        {outcome && <Text fz={13}>{outcome}</Text>}
        {[lock, ...warnings].filter(Boolean).map((warning) => (
          <Fact key={warning} icon={IconAlertTriangle} warns>
            {warning}
          </Fact>
        ))}
      </Stack>
    </FormModal>
  );
}
