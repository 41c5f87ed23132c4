import {
  Button,
  FileInput,
  Input,
  Modal,
  SegmentedControl,
  Select,
  SimpleGrid,
  Stack,
  Text,
  TextInput,
} from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconUpload } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useNavigate } from "react-router";
import { useAccounts, useUser } from "@/features/accounts";
import { DateField } from "@/ui/DateField";
import { fieldError, generalError } from "@/ui/forms";
import { ManySelect } from "@/ui/ManySelect";
import { Refusal } from "@/ui/states";
import { ImportedDialog } from "./ImportReport";
import { type Project, useCreateProject, useProjects } from "./queries";

const LOCAL_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const ZONES = [...new Set([LOCAL_ZONE, ...Intl.supportedValuesOf("timeZone")])].sort();
const STARTS = ["file", "earlier", "empty"] as const;

export function NewProjectDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation("projects");
  const navigate = useNavigate();
  const create = useCreateProject();
  const user = useUser();
  const projects = useProjects().data ?? [];
  const colleagues =
    useAccounts().data?.filter((account) => account.id !== user.id && account.is_active) ?? [];
  const [start, setStart] = useState<(typeof STARTS)[number]>("file");
  const noDate = undefined as string | undefined;
  const form = useForm({
    initialValues: {
      file: null as File | null,
      earlier: null as string | null,
      timezone: LOCAL_ZONE,
      name: "",
      goal: "",
      first: noDate,
      last: noDate,
      deadline: noDate,
      engineers: [] as string[],
    },
    validate: {
      file: (file) => start === "file" && !file && t("new.needsFile"),
      earlier: (earlier) => start === "earlier" && !earlier && t("new.needsEarlier"),
    },
  });
  const open = (project: Project) => void navigate(`/projects/${project.id}`);
  const submit = form.onSubmit(({ file, earlier, engineers, ...fields }) => {
    const team = engineers.map(Number);
    const source = {
      file: { file: file!, engineers: team },
      earlier: { earlier_project: Number(earlier) },
      empty: { engineers: team },
    }[start];
    create.mutate(
      { ...fields, ...source },
      { onSuccess: (project) => project.import_report.length === 0 && open(project) },
    );
  });
  const field = (name: "file" | "name" | "last") => ({
    ...form.getInputProps(name),
    error: form.errors[name] ?? fieldError(create.error, name),
  });

  if (create.data?.import_report.length)
    return <ImportedDialog project={create.data} onOpen={open} onClose={onClose} />;
  const period = { placeholder: t(`new.period.${start}`), clearable: true };
  return (
    <Modal opened onClose={onClose} title={t("new.title")} size="lg" closeOnClickOutside={false}>
      <form onSubmit={submit}>
        <Stack gap="xs">
          <Input.Wrapper label={t("new.start")}>
            <SegmentedControl
              fullWidth
              value={start}
              onChange={setStart}
              data={STARTS.map((value) => ({
                value,
                label: t(`new.starts.${value}`),
                disabled: value === "earlier" && projects.length === 0,
              }))}
            />
          </Input.Wrapper>
          {start === "file" && (
            <FileInput
              label={t("new.file")}
              description={t("new.fileHint")}
              placeholder={t("new.choose")}
              leftSection={<IconUpload size={16} />}
              leftSectionPointerEvents="none"
              accept=".zip,.json"
              {...field("file")}
            />
          )}
          {start === "earlier" && (
            <Select
              label={t("new.earlier")}
              description={t("new.earlierHint")}
              data={projects.map(({ id, name }) => ({ value: String(id), label: name }))}
              {...form.getInputProps("earlier")}
            />
          )}
          {start === "empty" && (
            <Select
              label={t("new.timezone")}
              data={ZONES}
              searchable
              allowDeselect={false}
              {...form.getInputProps("timezone")}
            />
          )}
          <TextInput
            label={t("fields.name")}
            placeholder={start === "file" ? t("new.nameFromFile") : undefined}
            {...field("name")}
          />
          <TextInput
            label={t("fields.goal")}
            placeholder={t("new.goalExample")}
            {...form.getInputProps("goal")}
          />
          <SimpleGrid cols={3} spacing="xs">
            <DateField label={t("fields.first")} {...period} {...form.getInputProps("first")} />
            <DateField label={t("fields.last")} {...period} {...field("last")} />
            <DateField label={t("fields.deadline")} clearable {...form.getInputProps("deadline")} />
          </SimpleGrid>
          {start !== "earlier" && colleagues.length > 0 && (
            <ManySelect
              label={t("new.engineers")}
              description={t("new.engineersHint")}
              data={colleagues.map((account) => ({ value: String(account.id), label: account.name }))}
              searchable
              {...form.getInputProps("engineers")}
            />
          )}
          <Refusal error={generalError(create.error, ["file", "name", "last"])} />
          <Button type="submit" mt="xs" loading={create.isPending}>
            {t("new.create")}
          </Button>
          {create.isPending && start === "file" && (
            <Text size="xs" c="dimmed" ta="center">
              {t("new.reading", { file: form.values.file?.name })}
            </Text>
          )}
        </Stack>
      </form>
    </Modal>
  );
}
