import { Text, Textarea } from "@mantine/core";
import { useState } from "react";
import { FormModal } from "./FormModal";
import { Refusal } from "./states";

interface Props {
  title: string;
  /** What follows from it. */
  text: string;
  label: string;
  action: string;
  optional?: boolean;
  destructive?: boolean;
  saving: { error: Error | null; isPending: boolean };
  onSubmit: (reason: string) => void;
  onClose: () => void;
}

/** For a decision that stays on record with its author's words. */
export function ReasonDialog({ text, label, optional, saving, onSubmit, ...modal }: Props) {
  const [reason, setReason] = useState("");
  return (
    <FormModal
      {...modal}
      disabled={saving.isPending || (!optional && reason.trim() === "")}
      onSubmit={() => onSubmit(reason)}
    >
      <Text size="sm">{text}</Text>
      <Textarea
        label={label}
        rows={3}
        maxLength={2000}
        data-autofocus
        value={reason}
        onChange={(event) => setReason(event.currentTarget.value)}
      />
      <Refusal error={saving.error} />
    </FormModal>
  );
}
