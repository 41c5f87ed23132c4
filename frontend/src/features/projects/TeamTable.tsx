import { Group, Select, Stack, Table, Text } from "@mantine/core";
import { IconUserMinus, IconUserPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useAccounts } from "@/features/accounts";
import { ConfirmDialog, type Question } from "@/ui/ConfirmDialog";
import { IconButton } from "@/ui/IconButton";
import { ManySelect } from "@/ui/ManySelect";
import { PersonAvatar } from "@/ui/PersonAvatar";
import { Refusal } from "@/ui/states";
import { type Project, useSetMember } from "./queries";

const ROLES = ["viewer", "engineer", "lead", "directorate"] as const;

export function TeamTable({ project, districts: known }: { project: Project; districts: readonly string[] }) {
  const { t } = useTranslation("projects");
  const change = useSetMember(project.id);
  const manages = project.rights.includes("manage");
  const outsiders = useAccounts().data?.filter(
    (account) => account.is_active && !project.members.some((member) => member.user.id === account.id),
  );
  const [question, setQuestion] = useState<Question | null>(null);
  const confirm = (what: "widen" | "removal", name: string, run: () => void) =>
    setQuestion({
      title: t(`team.${what}.title`, { name }),
      text: t(`team.${what}.text`),
      action: t(`team.${what}.action`),
      run,
    });
  return (
    <Stack gap="sm">
      {question && <ConfirmDialog question={question} onClose={() => setQuestion(null)} />}
      <Table verticalSpacing={6} horizontalSpacing={4}>
        <Table.Tbody>
          {project.members.map(({ user, role, districts }) => (
            <Table.Tr key={user.id}>
              <Table.Td>
                <Group gap="xs" wrap="nowrap">
                  <PersonAvatar person={user} />
                  {user.name}
                </Group>
              </Table.Td>
              <Table.Td w={150}>
                <Select
                  size="xs"
                  aria-label={t("team.roleOf", { name: user.name })}
                  data={ROLES.map((value) => ({ value, label: t(`roles.${value}`) }))}
                  value={role}
                  readOnly={!manages}
                  variant={manages ? "default" : "unstyled"}
                  rightSection={manages ? undefined : <></>}
                  allowDeselect={false}
                  onChange={(role) => role && change.mutate({ userId: user.id, member: { role, districts } })}
                />
              </Table.Td>
              <Table.Td w={300}>
                {role === "engineer" && (
                  <ManySelect
                    size="xs"
                    aria-label={t("team.districtsOf", { name: user.name })}
                    placeholder={districts?.length ? undefined : t("team.wholeNetwork")}
                    data={[...new Set([...known, ...(districts ?? [])])]}
                    value={districts}
                    readOnly={!manages}
                    variant={manages ? "default" : "unstyled"}
                    rightSection={manages ? undefined : <></>}
                    nothingFoundMessage={t(known.length ? "team.allDistricts" : "team.noDistricts")}
                    onChange={(picked) => {
                      const save = () =>
                        change.mutate({ userId: user.id, member: { role, districts: picked } });
                      if (picked.length > 0) save();
                      else confirm("widen", user.name, save);
                    }}
                  />
                )}
              </Table.Td>
              {manages && (
                <Table.Td w={36}>
                  <IconButton
                    icon={IconUserMinus}
                    label={t("team.remove", { name: user.name })}
                    onClick={() => confirm("removal", user.name, () => change.mutate({ userId: user.id }))}
                  />
                </Table.Td>
              )}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Refusal error={change.error} />
      {manages && outsiders && outsiders.length > 0 && (
        <Select
          key={outsiders.length}
          size="xs"
          w={300}
          aria-label={t("team.add")}
          placeholder={t("team.add")}
          leftSection={<IconUserPlus size={16} />}
          data={outsiders.map((account) => ({ value: String(account.id), label: account.name }))}
          searchable
          onChange={(id) => id && change.mutate({ userId: Number(id), member: { role: "viewer" } })}
        />
      )}
      <Text size="xs" c="dimmed">
        {t(manages ? "team.hint" : "team.askLead")}
      </Text>
    </Stack>
  );
}
