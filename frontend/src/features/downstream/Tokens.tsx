import { Anchor, Button, Group, NumberInput, Table, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useDisclosure } from "@mantine/hooks";
import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import type { Project } from "@/features/projects";
import { ConfirmDialog } from "@/ui/ConfirmDialog";
import { formatMoment } from "@/ui/dates";
import { FormModal } from "@/ui/FormModal";
import { notifyFailure } from "@/ui/notify";
import { Section } from "@/ui/Section";
import { Loaded, Refusal } from "@/ui/states";
import { StateTag } from "@/ui/StateTag";
import { useTokens } from "./queries";
import { SecretDialog } from "./SecretDialog";

const COLUMNS = ["name", "expires", "rate", "used"] as const;

export function Tokens({ project }: { project: Project }) {
  const { t } = useTranslation("downstream");
  const { list, create, revoke } = useTokens(project);
  const [creating, dialog] = useDisclosure();
  const [revoking, setRevoking] = useState<Schemas["Token"] | null>(null);
  const form = useForm({ initialValues: { name: "", days: 365, requests_per_minute: 600 } });
  const hint = (
    <>
      {t("tokens.hint")}{" "}
      <Anchor href="/api/docs/" target="_blank" inherit underline="always">
        {t("tokens.docs")}
      </Anchor>
    </>
  );
  const add = (
    <Button size="xs" leftSection={<IconPlus size={16} />} onClick={dialog.open}>
      {t("tokens.new")}
    </Button>
  );
  function close() {
    dialog.close();
    form.reset();
    create.reset();
  }
  return (
    <Section title={t("tokens.title")} hint={hint} action={add}>
      <Loaded query={list}>
        {(tokens) =>
          tokens.length > 0 && (
            <Table fz={13} verticalSpacing={4}>
              <Table.Thead>
                <Table.Tr>
                  {COLUMNS.map((column) => (
                    <Table.Th key={column}>{t(`tokens.${column}`)}</Table.Th>
                  ))}
                  <Table.Td />
                </Table.Tr>
              </Table.Thead>
              <Table.Tbody>
                {tokens.map((token) => {
                  const hasExpired = Date.parse(token.expires_at) <= list.dataUpdatedAt;
                  return (
                    <Table.Tr key={token.id}>
                      <Table.Td>
                        {token.name}{" "}
                        <Text span inherit c="dimmed">
                          …{token.ending}
                        </Text>
                      </Table.Td>
                      <Table.Td>{formatMoment(token.expires_at)}</Table.Td>
                      <Table.Td>{token.requests_per_minute}</Table.Td>
                      <Table.Td>{token.used_at ? formatMoment(token.used_at) : "–"}</Table.Td>
                      <Table.Td ta="right">
                        {token.revoked_at || hasExpired ? (
                          <StateTag tone="plain">
                            {t(token.revoked_at ? "tokens.revoked" : "tokens.expired")}
                          </StateTag>
                        ) : (
                          <Button size="compact-xs" variant="subtle" onClick={() => setRevoking(token)}>
                            {t("tokens.revoke")}
                          </Button>
                        )}
                      </Table.Td>
                    </Table.Tr>
                  );
                })}
              </Table.Tbody>
            </Table>
          )
        }
      </Loaded>
      {creating && !create.data && (
        <FormModal
          title={t("tokens.new")}
          action={t("tokens.create")}
          disabled={form.values.name.trim() === "" || create.isPending}
          onSubmit={() => create.mutate(form.values)}
          onClose={close}
        >
          <TextInput
            label={t("tokens.name")}
            placeholder={t("tokens.example")}
            maxLength={100}
            data-autofocus
            {...form.getInputProps("name")}
          />
          <Group grow>
            <NumberInput
              label={t("tokens.days")}
              min={1}
              max={1830}
              allowDecimal={false}
              hideControls
              {...form.getInputProps("days")}
            />
            <NumberInput
              label={t("tokens.rate")}
              min={1}
              max={100_000}
              allowDecimal={false}
              hideControls
              {...form.getInputProps("requests_per_minute")}
            />
          </Group>
          <Refusal error={create.error} />
        </FormModal>
      )}
      {create.data && (
        <SecretDialog
          title={t("tokens.made", create.data.token)}
          secret={create.data.secret}
          hint={t("tokens.try")}
          example={`curl -H "Authorization: Bearer ${create.data.secret}" ${location.origin}/api/v1/published/`}
          onClose={close}
        />
      )}
      {revoking && (
        <ConfirmDialog
          question={{
            title: t("tokens.revokeTitle", revoking),
            text: t("tokens.revokeText"),
            action: t("tokens.revoke"),
            run: () => revoke.mutate(revoking.id, { onError: notifyFailure }),
          }}
          onClose={() => setRevoking(null)}
        />
      )}
    </Section>
  );
}
