import {
  Button,
  FileInput,
  Input,
  Modal,
  SegmentedControl,
  Select,
  SimpleGrid,
  Stack,
  TextInput,
} from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconUpload } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useNavigate } from "react-router";
import { IMPORTABLE, useUpload } from "@/api/uploads";
import { useAccounts, useUser } from "@/features/accounts";
import { DateField } from "@/ui/DateField";
import { fieldError, generalError } from "@/ui/forms";
import { ManySelect } from "@/ui/ManySelect";
import { Remarks } from "@/ui/Remarks";
import { Refusal } from "@/ui/states";
import { Templates } from "@/ui/Templates";
import { LOCAL_ZONE, ZoneSelect } from "@/ui/ZoneSelect";
import { useCreateProject, useProjects } from "./queries";

const STARTS = ["file", "earlier", "empty"] as const;

export function NewProjectDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation("projects");
  const navigate = useNavigate();
  const create = useCreateProject();
  const upload = useUpload();
  const user = useUser();
  const projects = useProjects().data ?? [];
  const colleagues =
    useAccounts().data?.filter((account) => account.id !== user.id && account.is_active) ?? [];
  const [start, setStart] = useState<(typeof STARTS)[number]>("file");
  const noDate = undefined as string | undefined;
  const form = useForm({
    initialValues: {
      files: [] as File[],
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
      files: (files) => start === "file" && files.length === 0 && t("new.needsFile"),
      earlier: (earlier) => start === "earlier" && !earlier && t("new.needsEarlier"),
    },
  });
  const submit = form.onSubmit(({ files, earlier, engineers, timezone, ...fields }) => {
    const settings = {
      ...fields,
      first: fields.first ?? undefined,
      last: fields.last ?? undefined,
      deadline: fields.deadline ?? undefined,
    };
    const team = { engineers: engineers.map(Number) };
    if (start === "file") {
      return upload.mutate(
        { files },
        { onSuccess: ({ id }) => void navigate(`/imports/${id}`, { state: { ...settings, ...team } }) },
      );
    }
    create.mutate(
      {
        ...settings,
        ...(start === "earlier" ? { earlier_project: Number(earlier) } : { ...team, timezone }),
      },
      {
        onSuccess: ({ id, import_report }) => import_report.length === 0 && void navigate(`/projects/${id}`),
      },
    );
  });
  const field = (name: "files" | "name" | "last") => ({
    ...form.getInputProps(name),
    error: form.errors[name] ?? fieldError(create.error, name),
  });

  if (create.data?.import_report.length) {
    const { id, name, import_report: remarks } = create.data;
    return (
      <Modal opened onClose={onClose} title={t("report.ready", { name })} size="lg">
        <Remarks remarks={remarks} />
        <Button mt="md" fullWidth autoFocus onClick={() => void navigate(`/projects/${id}`)}>
          {t("report.open")}
        </Button>
      </Modal>
    );
  }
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
              accept={IMPORTABLE}
              multiple
              {...field("files")}
            />
          )}
          {start === "file" && <Templates />}
          {start === "earlier" && (
            <Select
              label={t("new.earlier")}
              description={t("new.earlierHint")}
              data={projects.map(({ id, name }) => ({ value: String(id), label: name }))}
              {...form.getInputProps("earlier")}
            />
          )}
          {start === "empty" && <ZoneSelect label={t("new.timezone")} {...form.getInputProps("timezone")} />}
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
            <DateField
              label={t("fields.first")}
              {...period}
              {...(start === "empty" && { placeholder: t("new.today") })}
              {...form.getInputProps("first")}
            />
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
          <Refusal error={start === "file" ? upload.error : generalError(create.error, ["name", "last"])} />
          <Button type="submit" mt="xs" loading={create.isPending || upload.isPending}>
            {t(start === "file" ? "new.read" : "new.create")}
          </Button>
        </Stack>
      </form>
    </Modal>
  );
}
