import { Menu } from "@mantine/core";
import { IconDownload, IconUpload } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { ExportDialog } from "@/features/exports";
import { UploadDialog } from "@/features/imports";
import { ProjectMenu } from "@/features/projects";

/** The project's menu, with the ways in and out of the version in view. */
export function FilesMenu() {
  const { t } = useTranslation(["imports", "exports"]);
  const { project, branch, canEdit } = useEditor();
  const head = useDraft((draft) => draft.saved.head);
  const hasChanges = useDraft((draft) => draft.changes.length > 0);
  const [dialog, setDialog] = useState<"import" | "export" | null>(null);
  const close = () => setDialog(null);
  return (
    <>
      <ProjectMenu project={project}>
        {canEdit && (
          <Menu.Item leftSection={<IconUpload size={16} />} onClick={() => setDialog("import")}>
            {t("upload.title")}…
          </Menu.Item>
        )}
        <Menu.Item leftSection={<IconDownload size={16} />} onClick={() => setDialog("export")}>
          {t("exports:title")}…
        </Menu.Item>
      </ProjectMenu>
      {dialog === "import" && <UploadDialog branch={branch} onClose={close} />}
      {dialog === "export" && (
        <ExportDialog
          title={t("exports:title")}
          note={hasChanges ? t("exports:uncommitted") : undefined}
          address={`/api/v1/projects/${project.id}/commits/${head}/download/`}
          onClose={close}
        />
      )}
    </>
  );
}
