import { Button, Modal, Stack, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { Refusal } from "@/ui/states";

interface Props {
  title: string;
  action: string;
  name?: string;
  saving: { error: Error | null; isPending: boolean };
  onSave: (name: string) => void;
  onClose: () => void;
  children?: ReactNode;
}

export function NameDialog({ title, action, name: first = "", saving, onSave, onClose, children }: Props) {
  const { t } = useTranslation("branches");
  const [name, setName] = useState(first);
  return (
    <Modal opened onClose={onClose} title={title}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSave(name);
        }}
      >
        <Stack gap="sm">
          <TextInput
            label={t("name")}
            placeholder={t("example")}
            data-autofocus
            maxLength={100}
            value={name}
            onChange={(event) => setName(event.currentTarget.value)}
          />
          {children}
          <Refusal error={saving.error} />
          <Button type="submit" disabled={!name.trim()} loading={saving.isPending}>
            {action}
          </Button>
        </Stack>
      </form>
    </Modal>
  );
}
