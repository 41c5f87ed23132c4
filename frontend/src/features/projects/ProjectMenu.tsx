import { Button, Menu, Modal, Text } from "@mantine/core";
import { IconChevronDown, IconDownload, IconFolders, IconReport, IconUsers } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { ImportReport } from "./ImportReport";
import type { Project } from "./queries";
import { TeamTable } from "./TeamTable";

/** `commit` is the version that "Download" gives. */
export function ProjectMenu({ project, commit }: { project: Project; commit: string }) {
  const { t } = useTranslation("projects");
  const [dialog, setDialog] = useState<"team" | "report" | null>(null);
  const close = () => setDialog(null);
  return (
    <>
      <Menu position="bottom-start" shadow="md">
        <Menu.Target>
          <Button
            variant="subtle"
            color="dark"
            size="compact-sm"
            maw={250}
            miw={80}
            rightSection={<IconChevronDown size={14} />}
          >
            <Text inherit truncate span>
              {project.name}
            </Text>
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item leftSection={<IconUsers size={16} />} onClick={() => setDialog("team")}>
            {t("team.title")}
          </Menu.Item>
          {project.import_report.length > 0 && (
            <Menu.Item leftSection={<IconReport size={16} />} onClick={() => setDialog("report")}>
              {t("report.title")}
            </Menu.Item>
          )}
          <Menu.Item
            component="a"
            download
            href={`/api/v1/projects/${project.id}/commits/${commit}/download/`}
            leftSection={<IconDownload size={16} />}
          >
            {t("download")}
          </Menu.Item>
          <Menu.Divider />
          <Menu.Item component={Link} to="/" leftSection={<IconFolders size={16} />}>
            {t("all")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <Modal opened={dialog === "team"} onClose={close} title={t("team.title")} size="lg">
        <TeamTable project={project} />
      </Modal>
      <Modal opened={dialog === "report"} onClose={close} title={t("report.title")} size="lg">
        <ImportReport remarks={project.import_report} />
      </Modal>
    </>
  );
}
