import { Alert, List } from "@mantine/core";
import type { ReactNode } from "react";
import type { Change } from "@/timetable/model";
import { FormModal } from "@/ui/FormModal";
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
  const timetable = useTimetable();
  const revise = useRevise();
  const show = useDialog();
  const trial = edit && tryOut(timetable, edit);
  const sentences = (trial?.value && outlook?.(trial.value).filter((sentence) => sentence !== false)) ?? [];

  function submit() {
    if (!edit || revise(title, edit)) return;
    show(null);
    onDone?.();
  }

  return (
    <FormModal
      title={title}
      size={size}
      yOffset="3vh"
      closeOnClickOutside={false}
      action={action}
      destructive={destructive}
      disabled={blocked || trial?.refusal !== undefined}
      onSubmit={submit}
      onClose={() => show(null)}
    >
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
    </FormModal>
  );
}
