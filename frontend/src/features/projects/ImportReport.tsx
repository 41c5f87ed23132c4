import { Button, List, Modal, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { formatDate } from "@/ui/dates";
import { type Project, useOutline } from "./queries";

const KINDS = ["note", "skipped", "assumed"] as const;

export function ImportReport({ remarks }: { remarks: readonly Schemas["Remark"][] }) {
  const { t } = useTranslation("projects");
  return (
    <Stack gap="sm">
      {KINDS.filter((kind) => remarks.some((remark) => remark.kind === kind)).map((kind) => (
        <section key={kind}>
          <Text size="sm" fw={600} mb={2}>
            {t(`report.kinds.${kind}`)}
          </Text>
          <List size="sm" spacing={4}>
            {remarks
              .filter((remark) => remark.kind === kind)
              .map((remark, index) => (
                <List.Item key={index}>{remark.message}</List.Item>
              ))}
          </List>
        </section>
      ))}
    </Stack>
  );
}

interface ImportedProps {
  project: Project;
  onOpen: (project: Project) => void;
  onClose: () => void;
}

export function ImportedDialog({ project, onOpen, onClose }: ImportedProps) {
  const { t } = useTranslation("projects");
  const outline = useOutline(project.id).data;
  return (
    <Modal opened onClose={onClose} title={t("report.imported", { name: project.name })} size="lg">
      <Text size="sm" mb="sm" mih={20}>
        {outline &&
          t("report.holds", {
            count: outline.train_count,
            first: formatDate(outline.period.first),
            last: formatDate(outline.period.last),
          })}
      </Text>
      <ImportReport remarks={project.import_report} />
      <Button mt="md" fullWidth autoFocus onClick={() => onOpen(project)}>
        {t("report.open")}
      </Button>
    </Modal>
  );
}
