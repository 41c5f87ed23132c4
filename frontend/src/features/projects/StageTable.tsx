import { Button, Group, Stack, Table, Text } from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconLock, IconPencil, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useUser } from "@/features/accounts";
import type { Category } from "@/timetable/model";
import { IconButton } from "@/ui/IconButton";
import { Refusal } from "@/ui/states";
import { DueDate } from "./DueDate";
import type { Project } from "./queries";
import { StageDialog } from "./StageDialog";
import { categoriesOf, type Stage, useStageStep } from "./stages";

export function StageTable({ project, categories }: { project: Project; categories: readonly Category[] }) {
  const { t } = useTranslation("projects");
  const user = useUser();
  const step = useStageStep(project.id);
  const [editing, setEditing] = useState<{ stage?: Stage } | null>(null);
  const manages = project.rights.includes("manage");
  return (
    <Stack gap="xs">
      <Table verticalSpacing={6} horizontalSpacing={4}>
        <Table.Tbody>
          {project.stages.map((stage, index) => {
            const { id, name } = stage;
            const closed = stage.closed_at !== null;
            const owner = project.members.find((member) => member.user.id === stage.owner)?.user.name;
            return (
              <Table.Tr key={id}>
                <Table.Td w={24} c="dimmed">
                  {closed ? (
                    <IconLock size={16} role="img" aria-label={t("stages.closed")} display="block" />
                  ) : (
                    index + 1
                  )}
                </Table.Td>
                <Table.Td>
                  <Text size="sm" fw={500}>
                    {name}
                  </Text>
                  <Text size="xs" c="dimmed" lineClamp={2}>
                    {categoriesOf(stage, categories)
                      .map((category) => category.name)
                      .join(", ") || t("stages.noCategories")}
                  </Text>
                </Table.Td>
                <Table.Td w={170} c={owner ? undefined : "dimmed"}>
                  {owner ?? t("stages.noOwner")}
                </Table.Td>
                <Table.Td w={190}>{stage.due && <DueDate date={stage.due} done={closed} />}</Table.Td>
                <Table.Td w={130}>
                  {(manages || (!closed && stage.owner === user.id)) && (
                    <Button
                      size="compact-sm"
                      variant="default"
                      fullWidth
                      onClick={() => step.mutate({ id, closed: !closed })}
                    >
                      {t(closed ? "stages.reopen" : "stages.close")}
                    </Button>
                  )}
                </Table.Td>
                {manages && (
                  <Table.Td w={96}>
                    <Group gap={0} wrap="nowrap">
                      <IconButton
                        icon={IconArrowUp}
                        label={t("stages.up", { name })}
                        disabled={index === 0}
                        onClick={() => step.mutate({ id, move: index - 1 })}
                      />
                      <IconButton
                        icon={IconArrowDown}
                        label={t("stages.down", { name })}
                        disabled={index === project.stages.length - 1}
                        onClick={() => step.mutate({ id, move: index + 1 })}
                      />
                      <IconButton
                        icon={IconPencil}
                        label={t("stages.edit", { name })}
                        onClick={() => setEditing({ stage })}
                      />
                    </Group>
                  </Table.Td>
                )}
              </Table.Tr>
            );
          })}
        </Table.Tbody>
      </Table>
      <Refusal error={step.error} />
      <Group justify="space-between" wrap="nowrap">
        <Text size="xs" c="dimmed">
          {t("stages.hint")}
        </Text>
        {manages && (
          <Button
            size="xs"
            variant="default"
            flex="none"
            leftSection={<IconPlus size={14} />}
            onClick={() => setEditing({})}
          >
            {t("stages.add")}
          </Button>
        )}
      </Group>
      {editing && (
        <StageDialog
          project={project}
          stage={editing.stage}
          categories={categories}
          onClose={() => setEditing(null)}
        />
      )}
    </Stack>
  );
}
