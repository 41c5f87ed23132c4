import { Box, Button, Group, Modal, type ModalProps, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

interface Props extends Omit<ModalProps, "opened" | "onSubmit"> {
  /** The words on the button that submits it. */
  action: string;
  disabled: boolean;
  destructive?: boolean;
  /** Another way on, at the other end of the row of buttons. */
  aside?: ReactNode;
  onSubmit: () => void;
}

/** A dialog with fields, one action and Cancel. Enter submits it. */
export function FormModal({ action, disabled, destructive, aside, onSubmit, children, ...modal }: Props) {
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
            {aside && <Box mr="auto">{aside}</Box>}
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
