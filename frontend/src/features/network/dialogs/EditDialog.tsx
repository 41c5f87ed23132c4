import { Alert, Button, Group, List, Modal, Stack } from "@mantine/core";
import type { FormEvent, ReactNode } from "react";
import { useTranslation } from "react-i18next";
import type { Change } from "@/timetable/model";
import { type Edit, tryOut, useRevise } from "../revise";
import { useTimetable } from "../scope";
import { useDialog } from "./dialog";

interface Props {
  /** Also names the command in the undo history. */
  title: string;
  action: string;
  /** Null while the form is incomplete. */
  edit: Edit | null;
  /** What the edit will do, in sentences. */
  outlook?: (changes: readonly Change[]) => (string | false)[];
  /** Nothing can be done until the user mends what the form shows. */
  blocked?: boolean;
  destructive?: boolean;
  size?: number;
  onDone?: () => void;
  children?: ReactNode;
}

/** A form whose edit is tried as it is filled in, so that it says beforehand what will happen, or why nothing can. */
export function EditDialog({
  title,
  action,
  edit,
  outlook,
  blocked,
  destructive,
  size = 480,
  onDone,
  children,
}: Props) {
  const { t } = useTranslation("common");
  const timetable = useTimetable();
  const revise = useRevise();
  const show = useDialog();
  const trial = edit && tryOut(timetable, edit);
  const sentences = (trial?.value && outlook?.(trial.value).filter((sentence) => sentence !== false)) ?? [];

  function submit(event: FormEvent) {
    event.preventDefault();
    if (!edit || revise(title, edit)) return;
    show(null);
    onDone?.();
  }

  return (
    <Modal
      opened
      onClose={() => show(null)}
      title={title}
      size={size}
      yOffset="3vh"
      closeOnClickOutside={false}
    >
      <form onSubmit={submit}>
        <Stack gap="xs">
          {children}
          {sentences.length > 0 && (
            <div role="status">
              <List fz={13} spacing={2}>
                {sentences.map((sentence) => (
                  <List.Item key={sentence}>{sentence}</List.Item>
                ))}
              </List>
            </div>
          )}
          {trial?.refusal && (
            <Alert color="red" p="xs">
              {trial.refusal}
            </Alert>
          )}
          <Group justify="end" gap="xs" mt={4}>
            <Button variant="default" onClick={() => show(null)}>
              {t("cancel")}
            </Button>
            <Button
              type="submit"
              color={destructive ? "red.9" : undefined}
              disabled={blocked || trial?.refusal !== undefined}
            >
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
