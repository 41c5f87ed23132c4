import { Button, Stack, TextInput } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import type { Project } from "@/features/projects";
import { ConfirmDialog } from "@/ui/ConfirmDialog";
import { FormModal } from "@/ui/FormModal";
import { notifyFailure } from "@/ui/notify";
import { Section } from "@/ui/Section";
import { Loaded, Refusal } from "@/ui/states";
import { DeliveryLog } from "./DeliveryLog";
import { useWebhooks } from "./queries";
import { SecretDialog } from "./SecretDialog";

export function Webhooks({ project }: { project: Project }) {
  const { t } = useTranslation("downstream");
  const { list, add, remove } = useWebhooks(project);
  const [url, setUrl] = useState<string | null>(null);
  const [removing, setRemoving] = useState<Schemas["Webhook"] | null>(null);
  function close() {
    setUrl(null);
    add.reset();
  }
  const action = (
    <Button size="xs" leftSection={<IconPlus size={16} />} onClick={() => setUrl("")}>
      {t("webhooks.new")}
    </Button>
  );
  return (
    <Section title={t("webhooks.title")} hint={t("webhooks.hint")} action={action}>
      <Loaded query={list}>
        {(webhooks) => (
          <Stack gap="md">
            {webhooks.map((webhook) => (
              <DeliveryLog
                key={webhook.id}
                project={project}
                webhook={webhook}
                onRemove={() => setRemoving(webhook)}
              />
            ))}
          </Stack>
        )}
      </Loaded>
      {url !== null && !add.data && (
        <FormModal
          title={t("webhooks.new")}
          action={t("add")}
          disabled={url.trim() === "" || add.isPending}
          onSubmit={() => add.mutate(url)}
          onClose={close}
        >
          <TextInput
            label={t("address")}
            description={t("webhooks.allowed")}
            type="url"
            data-autofocus
            value={url}
            onChange={(event) => setUrl(event.currentTarget.value)}
          />
          <Refusal error={add.error} />
        </FormModal>
      )}
      {add.data && (
        <SecretDialog
          title={t("webhooks.made")}
          secret={add.data.secret}
          hint={t("webhooks.verify")}
          onClose={close}
        />
      )}
      {removing && (
        <ConfirmDialog
          question={{
            title: t("webhooks.removeTitle"),
            text: t("webhooks.removeText", removing),
            action: t("remove"),
            run: () => remove.mutate(removing.id, { onError: notifyFailure }),
          }}
          onClose={() => setRemoving(null)}
        />
      )}
    </Section>
  );
}
