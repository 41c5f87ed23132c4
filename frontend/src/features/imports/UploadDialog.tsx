import { FileInput, Text } from "@mantine/core";
import { IconUpload } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useNavigate } from "react-router";
import { IMPORTABLE, useUpload } from "@/api/uploads";
import type { Branch } from "@/features/projects";
import { FormModal } from "@/ui/FormModal";
import { Refusal } from "@/ui/states";
import { Templates } from "@/ui/Templates";

/** The first step of an import into an existing timetable. */
export function UploadDialog({ branch, onClose }: { branch: Branch; onClose: () => void }) {
  const { t } = useTranslation(["imports", "projects"]);
  const navigate = useNavigate();
  const [files, setFiles] = useState<File[]>([]);
  const upload = useUpload();
  return (
    <FormModal
      title={t("upload.title")}
      action={t("projects:new.read")}
      size={560}
      disabled={files.length === 0 || upload.isPending}
      onSubmit={() =>
        upload.mutate(
          { files, branch: branch.id },
          { onSuccess: ({ id }) => void navigate(`/imports/${id}`) },
        )
      }
      onClose={onClose}
    >
      <Text size="sm">{t(branch.parent === null ? "upload.ontoNew" : "upload.ontoThis", branch)}</Text>
      <FileInput
        label={t("projects:new.file")}
        description={t("projects:new.fileHint")}
        placeholder={t("projects:new.choose")}
        leftSection={<IconUpload size={16} />}
        leftSectionPointerEvents="none"
        accept={IMPORTABLE}
        multiple
        value={files}
        onChange={setFiles}
      />
      <Templates />
      <Refusal error={upload.error} />
    </FormModal>
  );
}
