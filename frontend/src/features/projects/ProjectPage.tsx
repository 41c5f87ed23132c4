import { Paper } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Section } from "@/ui/Section";
import { Loaded } from "@/ui/states";
import { AuditLog } from "./AuditLog";
import { ProjectFrame } from "./ProjectFrame";
import { ProjectGate } from "./ProjectGate";
import { ProjectSummary } from "./ProjectSummary";
import { type Project, useOutline } from "./queries";
import { StageTable } from "./StageTable";
import { TeamTable } from "./TeamTable";

/** A project's goal, stages and team. */
export function ProjectPage() {
  return <ProjectGate>{(project) => <Sections project={project} />}</ProjectGate>;
}

function Sections({ project }: { project: Project }) {
  const { t } = useTranslation("projects");
  return (
    <ProjectFrame project={project} page="plan">
      <Loaded query={useOutline(project.id)}>
        {(outline) => (
          <>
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
          </>
        )}
      </Loaded>
    </ProjectFrame>
  );
}
