import { Button, Menu, Modal, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import {
  IconCalendarMonth,
  IconChevronDown,
  IconFolders,
  IconPlugConnected,
  IconReport,
  IconRubberStamp,
  IconUsers,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { Remarks } from "@/ui/Remarks";
import { pagesOf } from "./ProjectFrame";
import type { Project } from "./queries";

const ICONS = {
  plan: <IconUsers size={16} />,
  timetables: <IconCalendarMonth size={16} />,
  approval: <IconRubberStamp size={16} />,
  api: <IconPlugConnected size={16} />,
};

/** `children` are the items that work on the version in view. */
export function ProjectMenu({ project, children }: { project: Project; children: ReactNode }) {
  const { t } = useTranslation(["projects", "common"]);
  const [reporting, report] = useDisclosure();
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
            style={{ flexShrink: 30 }}
            rightSection={<IconChevronDown size={14} />}
          >
            <Text inherit truncate span>
              {project.name}
            </Text>
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {pagesOf(project).map((page) => (
            <Menu.Item
              key={page}
              component={Link}
              to={`/projects/${project.id}/${page}`}
              leftSection={ICONS[page]}
            >
              {t(`pages.${page}`)}
            </Menu.Item>
          ))}
          <Menu.Divider />
          {children}
          {project.import_report.length > 0 && (
            <Menu.Item leftSection={<IconReport size={16} />} onClick={report.open}>
              {t("report.title")}
            </Menu.Item>
          )}
          <Menu.Divider />
          <Menu.Item component={Link} to="/" leftSection={<IconFolders size={16} />}>
            {t("common:toProjects")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <Modal opened={reporting} onClose={report.close} title={t("report.title")} size="lg">
        <Remarks remarks={project.import_report} />
      </Modal>
    </>
  );
}
