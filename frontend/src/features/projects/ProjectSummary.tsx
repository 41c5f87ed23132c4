import { Button, Group, Modal, SimpleGrid, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useDisclosure } from "@mantine/hooks";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import type { Period } from "@/timetable/model";
import { DateField } from "@/ui/DateField";
import { formatDate } from "@/ui/dates";
import { Refusal } from "@/ui/states";
import { type Project, useSaveProject } from "./queries";

interface Props {
  project: Project;
  period: Period;
}

export function ProjectSummary({ project, period }: Props) {
  const { t } = useTranslation("projects");
  const [editing, dialog] = useDisclosure();
  return (
    <Group gap="xl" align="start" wrap="nowrap">
      <Fact name={t("fields.goal")} grow>
        {project.goal || t("page.notSet")}
      </Fact>
      <Fact name={t("fields.period")}>{`${formatDate(period.first)} – ${formatDate(period.last)}`}</Fact>
      <Fact name={t("fields.deadline")}>
        {project.deadline ? formatDate(project.deadline) : t("page.notSet")}
      </Fact>
      {project.rights.includes("manage") && (
        <Button size="xs" variant="default" flex="none" onClick={dialog.open}>
          {t("page.edit")}
        </Button>
      )}
      {editing && <SummaryDialog project={project} period={period} onClose={dialog.close} />}
    </Group>
  );
}

function Fact({ name, grow, children }: { name: string; grow?: boolean; children: ReactNode }) {
  return (
    <div style={{ flex: grow ? 1 : "none" }}>
      <Text size="xs" c="dimmed">
        {name}
      </Text>
      <Text size="sm" style={{ whiteSpace: "pre-line" }}>
        {children}
      </Text>
    </div>
  );
}

function SummaryDialog({ project, period, onClose }: Props & { onClose: () => void }) {
  const { t } = useTranslation(["projects", "common"]);
  const save = useSaveProject(project.id);
  const { name, goal = "", deadline = null } = project;
  const form = useForm({ initialValues: { name, goal, deadline, first: period.first, last: period.last } });
  const submit = form.onSubmit(({ first, last, ...fields }) =>
    save.mutate({ ...fields, period: { first, last } }, { onSuccess: onClose }),
  );
  return (
    <Modal opened onClose={onClose} title={t("page.edit")}>
      <form onSubmit={submit}>
        <Stack gap="xs">
          <TextInput label={t("fields.name")} required withAsterisk={false} {...form.getInputProps("name")} />
          <Textarea
            label={t("fields.goal")}
            autosize
            minRows={2}
            maxRows={6}
            {...form.getInputProps("goal")}
          />
          <SimpleGrid cols={2} spacing="xs">
            <DateField label={t("fields.first")} {...form.getInputProps("first")} />
            <DateField label={t("fields.last")} {...form.getInputProps("last")} />
          </SimpleGrid>
          <Text size="xs" c="dimmed">
            {t("page.periodHint")}
          </Text>
          <DateField label={t("fields.deadline")} clearable {...form.getInputProps("deadline")} />
          <Refusal error={save.error} />
          <Button type="submit" mt="xs" loading={save.isPending}>
            {t("common:save")}
          </Button>
        </Stack>
      </form>
    </Modal>
  );
}
