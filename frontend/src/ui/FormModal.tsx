import { Button, Group, Modal, type ModalProps, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";

interface Props extends Omit<ModalProps, "opened" | "onSubmit"> {
  /** The words on the button that submits it. */
  action: string;
  disabled: boolean;
  destructive?: boolean;
  onSubmit: () => void;
}

/** A dialog with fields, one action and Cancel. Enter submits it. */
export function FormModal({ action, disabled, destructive, onSubmit, children, ...modal }: Props) {
  const { t } = useTranslation("common");
  return (
    <Modal opened {...modal}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
        }}
      >
        <Stack gap="xs">
          {children}
          <Group justify="end" gap="xs" mt={4}>
            <Button variant="default" onClick={modal.onClose}>
              {t("cancel")}
            </Button>
            <Button type="submit" color={destructive ? "red.9" : undefined} disabled={disabled}>
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
