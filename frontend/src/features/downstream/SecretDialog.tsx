import { Button, Code, CopyButton, Group, Modal, Text, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";

interface Props {
  title: string;
  secret: string;
  hint: string;
  example?: string;
  onClose: () => void;
}

export function SecretDialog({ title, secret, hint, example, onClose }: Props) {
  const { t } = useTranslation(["downstream", "common"]);
  return (
    <Modal opened size={640} title={title} closeOnClickOutside={false} onClose={onClose}>
      <Text size="sm">{t("secret.once")}</Text>
      <Group gap="xs" my="xs" wrap="nowrap">
        <TextInput
          flex={1}
          readOnly
          aria-label={t("secret.label")}
          value={secret}
          data-autofocus
          onFocus={(event) => event.currentTarget.select()}
        />
        <CopyButton value={secret}>
          {({ copied, copy }) => (
            <Button variant="default" onClick={copy}>
              {t(copied ? "secret.copied" : "secret.copy")}
            </Button>
          )}
        </CopyButton>
      </Group>
      <Text size="sm">{hint}</Text>
      {example && (
        <Code block mt={6} style={{ whiteSpace: "pre-wrap" }}>
          {example}
        </Code>
      )}
      <Group justify="end" mt="md">
        <Button onClick={onClose}>{t("secret.done")}</Button>
      </Group>
    </Modal>
  );
}
