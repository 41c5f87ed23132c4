import { Button, Group, Modal, Select, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useTranslation } from "react-i18next";
import type { Category } from "@/timetable/model";
import { DateField } from "@/ui/DateField";
import { ManySelect } from "@/ui/ManySelect";
import { Refusal } from "@/ui/states";
import type { Project } from "./queries";
import { categoriesOf, type Stage, useStageStep } from "./stages";

interface Props {
  project: Project;
  /** None for a new one. */
  stage?: Stage;
  categories: readonly Category[];
  onClose: () => void;
}

export function StageDialog({ project, stage, categories, onClose }: Props) {
  const { t } = useTranslation(["projects", "common"]);
  const step = useStageStep(project.id);
  const form = useForm({
    initialValues: {
      name: stage?.name ?? "",
      categories: stage ? categoriesOf(stage, categories).map(({ id }) => id) : [],
      owner: stage?.owner ? String(stage.owner) : null,
      due: stage?.due ?? null,
    },
  });
  const submit = form.onSubmit(({ owner, categories: picked, ...fields }) => {
    // Left as they were, they go on following the stage's kind.
    const save = {
      ...fields,
      owner: owner ? Number(owner) : null,
      categories: form.isDirty("categories") ? picked : undefined,
    };
    step.mutate({ id: stage?.id, save }, { onSuccess: onClose });
  });
  return (
    <Modal opened onClose={onClose} title={stage ? t("stages.edit", { name: stage.name }) : t("stages.add")}>
      <form onSubmit={submit}>
        <Stack gap="xs">
          <TextInput
            label={t("fields.name")}
            required
            withAsterisk={false}
            data-autofocus
            {...form.getInputProps("name")}
          />
          <ManySelect
            label={t("stages.categories")}
            description={stage?.closed_at ? t("stages.reopenFirst") : undefined}
            disabled={Boolean(stage?.closed_at)}
            data={categories.map(({ id, name }) => ({ value: id, label: name }))}
            {...form.getInputProps("categories")}
          />
          <Select
            label={t("stages.owner")}
            clearable
            data={project.members.map(({ user }) => ({ value: String(user.id), label: user.name }))}
            {...form.getInputProps("owner")}
          />
          <DateField label={t("stages.due")} clearable {...form.getInputProps("due")} />
          <Refusal error={step.error} />
          <Group mt="xs">
            {stage && (
              <Button
                variant="subtle"
                color="red.9"
                onClick={() => step.mutate({ id: stage.id, remove: true }, { onSuccess: onClose })}
              >
                {t("stages.delete")}
              </Button>
            )}
            <Button type="submit" ml="auto" loading={step.isPending}>
              {t("common:save")}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
