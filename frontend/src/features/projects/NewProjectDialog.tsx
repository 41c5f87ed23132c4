import { Button, FileInput, Modal, Select, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconUpload } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useNavigate } from "react-router";
import { useAccounts, useUser } from "@/features/accounts";
import { fieldError, generalError } from "@/ui/forms";
import { ManySelect } from "@/ui/ManySelect";
import { Refusal } from "@/ui/states";
import { ImportReport } from "./ImportReport";
import { type Project, useCreateProject } from "./queries";

const LOCAL_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const ZONES = [...new Set([LOCAL_ZONE, ...Intl.supportedValuesOf("timeZone")])].sort();

export function NewProjectDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation("projects");
  const navigate = useNavigate();
  const create = useCreateProject();
  const user = useUser();
  const colleagues =
    useAccounts().data?.filter((account) => account.id !== user.id && account.is_active) ?? [];
  const form = useForm({
    initialValues: { file: null as File | null, name: "", timezone: LOCAL_ZONE, engineers: [] as string[] },
  });
  const open = (project: Project) => void navigate(`/projects/${project.id}`);
  const submit = form.onSubmit(({ file, engineers, ...fields }) =>
    create.mutate(
      { ...fields, file: file ?? undefined, engineers: engineers.map(Number) },
      { onSuccess: (project) => project.import_report.length === 0 && open(project) },
    ),
  );

  if (create.data?.import_report.length) {
    const project = create.data;
    return (
      <Modal opened onClose={onClose} title={t("report.imported", { name: project.name })} size="lg">
        <ImportReport remarks={project.import_report} />
        <Button mt="md" fullWidth autoFocus onClick={() => open(project)}>
          {t("report.open")}
        </Button>
      </Modal>
    );
  }
  const { file } = form.values;
  return (
    <Modal opened onClose={onClose} title={t("new.title")} closeOnClickOutside={false}>
      <form onSubmit={submit}>
        <Stack gap="xs">
          <FileInput
            label={t("new.file")}
            description={t("new.fileHint")}
            placeholder={t("new.choose")}
            leftSection={<IconUpload size={16} />}
            leftSectionPointerEvents="none"
            accept=".zip,.json"
            clearable
            clearButtonProps={{ "aria-label": t("new.noFile") }}
            {...form.getInputProps("file")}
            error={fieldError(create.error, "file")}
          />
          <TextInput
            label={t("new.name")}
            placeholder={file ? t("new.nameFromFile") : undefined}
            {...form.getInputProps("name")}
            error={fieldError(create.error, "name")}
          />
          {!file && (
            <Select
              label={t("new.timezone")}
              data={ZONES}
              searchable
              allowDeselect={false}
              {...form.getInputProps("timezone")}
            />
          )}
          {colleagues.length > 0 && (
            <ManySelect
              label={t("new.engineers")}
              description={t("new.engineersHint")}
              data={colleagues.map((account) => ({ value: String(account.id), label: account.name }))}
              searchable
              {...form.getInputProps("engineers")}
            />
          )}
          <Refusal error={generalError(create.error, ["file", "name"])} />
          <Button type="submit" mt="xs" loading={create.isPending}>
            {t("new.create")}
          </Button>
          {create.isPending && file && (
            <Text size="xs" c="dimmed" ta="center">
              {t("new.reading", { file: file.name })}
            </Text>
          )}
        </Stack>
      </form>
    </Modal>
  );
}
