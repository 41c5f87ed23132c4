import { Button, Group, Modal, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

export interface Question {
  title: string;
  /** What follows from it. */
  text: string;
  action: string;
  run: () => void;
}

/** For what touches other people, or cannot be undone. */
export function ConfirmDialog({ question, onClose }: { question: Question; onClose: () => void }) {
  const { t } = useTranslation("common");
  return (
    <Modal opened onClose={onClose} title={question.title}>
      <Text size="sm">{question.text}</Text>
      <Group justify="end" gap="xs" mt="md">
        <Button variant="default" onClick={onClose} data-autofocus>
          {t("cancel")}
        </Button>
        <Button
          onClick={() => {
            question.run();
            onClose();
          }}
        >
          {question.action}
        </Button>
      </Group>
    </Modal>
  );
}
