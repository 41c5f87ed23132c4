import { Button, Group, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { Refusal } from "@/ui/states";

interface Props {
  label: string;
  message: string;
  action: string;
  /** A line above the form: what to know before going on. */
  note?: string;
  blocked?: boolean;
  landing: { error: Error | null; isPending: boolean };
  onSubmit: (message: string) => void;
  onCancel: () => void;
  children?: ReactNode;
}

export function LandingForm({
  label,
  message: first,
  action,
  note,
  blocked,
  landing,
  onSubmit,
  onCancel,
  children,
}: Props) {
  const { t } = useTranslation("common");
  const [message, setMessage] = useState(first);
  return (
    <>
      {note && <Text size="sm">{note}</Text>}
      <Refusal error={landing.error} />
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit(message);
        }}
      >
        <Group gap="xs" align="end" wrap="nowrap">
          <TextInput
            flex={1}
            label={label}
            disabled={blocked}
            autoFocus={!first}
            value={message}
            onChange={(event) => setMessage(event.currentTarget.value)}
          />
          {children}
          <Button variant="default" onClick={onCancel}>
            {t("cancel")}
          </Button>
          <Button type="submit" disabled={blocked || !message.trim()} loading={landing.isPending}>
            {action}
          </Button>
        </Group>
      </form>
    </>
  );
}
