import { Button, Paper, Stack, Title } from "@mantine/core";
import { IconChartLine } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { AccountMenu } from "@/features/accounts";
import { Page } from "@/ui/Page";
import { Loaded } from "@/ui/states";
import { AuditLog } from "./AuditLog";
import { ProjectGate } from "./ProjectGate";
import { ProjectSummary } from "./ProjectSummary";
import { type Project, useOutline } from "./queries";
import { StageTable } from "./StageTable";
import { TeamTable } from "./TeamTable";

/** Everything about a project but its timetable. */
export function ProjectPage() {
  return <ProjectGate>{(project) => <Sections project={project} />}</ProjectGate>;
}

function Sections({ project }: { project: Project }) {
  const { t } = useTranslation("projects");
  const toGraph = (
    <Button component={Link} to={`/projects/${project.id}`} leftSection={<IconChartLine size={16} />}>
      {t("report.open")}
    </Button>
  );
  return (
    <Page title={project.name} account={<AccountMenu />} actions={toGraph}>
      <Loaded query={useOutline(project.id)}>
        {(outline) => (
          <Stack gap="md">
            <Paper withBorder p="md">
              <ProjectSummary project={project} period={outline.period} />
            </Paper>
            <Section title={t("stages.title")}>
              <StageTable project={project} categories={outline.categories} />
            </Section>
            <Section title={t("team.title")}>
              <TeamTable project={project} districts={outline.districts} />
            </Section>
            {project.rights.includes("audit") && (
              <Section title={t("audit.title")}>
                <AuditLog projectId={project.id} />
              </Section>
            )}
          </Stack>
        )}
      </Loaded>
    </Page>
  );
}

function Section({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Paper component="section" aria-label={title} withBorder p="md">
      <Title order={2} size="h5" mb={6}>
        {title}
      </Title>
      {children}
    </Paper>
  );
}
