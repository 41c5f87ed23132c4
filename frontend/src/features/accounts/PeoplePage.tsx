import { Badge, Group, Modal, Paper, Table } from "@mantine/core";
import { IconPencil } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { IconButton } from "@/ui/IconButton";
import { PersonAvatar } from "@/ui/PersonAvatar";
import { Loaded } from "@/ui/states";
import { AccountForm } from "./AccountForm";
import { AdministratorsPage } from "./AdministratorsPage";
import { type Account, useAccounts, useSaveAccount, useUser } from "./queries";

export function PeoplePage() {
  const { t } = useTranslation("accounts");
  const accounts = useAccounts();
  const [editing, setEditing] = useState<{ account?: Account } | null>(null);
  return (
    <AdministratorsPage
      title={t("people.title")}
      hint={t("people.hint")}
      add={t("people.add")}
      onAdd={() => setEditing({})}
    >
      <Loaded query={accounts}>
        {(list) => (
          <Paper withBorder>
            <Table horizontalSpacing="md">
              <Table.Tbody>
                {list.map((account) => (
                  <Table.Tr key={account.id}>
                    <Table.Td>
                      <Group gap="xs" wrap="nowrap">
                        <PersonAvatar person={account} />
                        {account.name}
                      </Group>
                    </Table.Td>
                    <Table.Td c="dimmed">{account.username}</Table.Td>
                    <Table.Td>
                      <Group gap={6} w="max-content">
                        {account.is_administrator && <Badge variant="light">{t("administrator")}</Badge>}
                        {account.is_demo && <Badge variant="default">{t("people.demo")}</Badge>}
                        {!account.is_active && <Badge variant="default">{t("people.closed")}</Badge>}
                      </Group>
                    </Table.Td>
                    <Table.Td w={60}>
                      <IconButton
                        icon={IconPencil}
                        label={t("people.edit", { name: account.name })}
                        onClick={() => setEditing({ account })}
                      />
                    </Table.Td>
                  </Table.Tr>
                ))}
              </Table.Tbody>
            </Table>
          </Paper>
        )}
      </Loaded>
      {editing && <AccountDialog account={editing.account} onClose={() => setEditing(null)} />}
    </AdministratorsPage>
  );
}

function AccountDialog({ account, onClose }: { account?: Account; onClose: () => void }) {
  const { t } = useTranslation(["accounts", "common"]);
  const user = useUser();
  const save = useSaveAccount(account?.id);
  return (
    <Modal
      opened
      onClose={onClose}
      title={account ? t("people.edit", { name: account.name }) : t("people.add")}
    >
      <AccountForm
        account={account}
        own={account?.id === user.id}
        action={t("common:save")}
        saving={save}
        onSave={(values) => save.mutate(values, { onSuccess: onClose })}
      />
    </Modal>
  );
}
