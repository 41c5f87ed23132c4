import { Button, Stack, Tabs } from "@mantine/core";
import { IconChartLine } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link, useNavigate } from "react-router";
import { AccountMenu } from "@/features/accounts";
import { Page } from "@/ui/Page";
import type { Project } from "./queries";

const PAGES = ["plan", "timetables", "approval", "api"] as const;

export function pagesOf(project: Project) {
  return PAGES.filter((page) => page !== "api" || project.rights.includes("manage"));
}

interface Props {
  project: Project;
  page: (typeof PAGES)[number];
  children: ReactNode;
}

/** The frame of a project's pages, with tabs that lead from one to another. */
export function ProjectFrame({ project, page, children }: Props) {
  const { t } = useTranslation("projects");
  const navigate = useNavigate();
  const toGraph = (
    <Button component={Link} to={`/projects/${project.id}`} leftSection={<IconChartLine size={16} />}>
      {t("report.open")}
    </Button>
  );
  return (
    <Page title={project.name} account={<AccountMenu />} actions={toGraph}>
      <Tabs value={page} mt={-8} onChange={(next) => void navigate(`/projects/${project.id}/${next}`)}>
        <Tabs.List>
          {pagesOf(project).map((each) => (
            <Tabs.Tab key={each} value={each}>
              {t(`pages.${each}`)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={page} pt="md">
          <Stack gap="md">{children}</Stack>
        </Tabs.Panel>
      </Tabs>
    </Page>
  );
}
