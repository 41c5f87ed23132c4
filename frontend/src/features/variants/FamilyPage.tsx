import { Button, Group, Paper, Stack } from "@mantine/core";
import { IconChartLine, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { AccountMenu } from "@/features/accounts";
import { type Project, ProjectGate, useOutline, useVariants, type Variant } from "@/features/projects";
import { Page } from "@/ui/Page";
import { Loaded } from "@/ui/states";
import { FamilyCalendar } from "./FamilyCalendar";
import { FamilyTree } from "./FamilyTree";
import { VariantDialog } from "./VariantDialog";

export interface Asked {
  kind: Variant["kind"];
  variant?: Variant;
  parent?: number;
}

/** A project's timetables, as a tree and on a calendar. */
export function FamilyPage() {
  return <ProjectGate>{(project) => <Family project={project} />}</ProjectGate>;
}

function Family({ project }: { project: Project }) {
  const { t } = useTranslation(["variants", "projects"]);
  const period = useOutline(project.id).data?.period;
  const [asked, setAsked] = useState<Asked | null>(null);
  const actions = (
    <Group gap="xs">
      {project.rights.includes("edit") &&
        (["variant", "daily"] as const).map((kind) => (
          <Button
            key={kind}
            variant="default"
            leftSection={<IconPlus size={16} />}
            onClick={() => setAsked({ kind })}
          >
            {t(`new.${kind}`)}
          </Button>
        ))}
      <Button component={Link} to={`/projects/${project.id}`} leftSection={<IconChartLine size={16} />}>
        {t("projects:report.open")}
      </Button>
    </Group>
  );
  return (
    <Page title={t("family.title", project)} account={<AccountMenu />} actions={actions}>
      <Loaded query={useVariants(project.id)}>
        {(variants) => (
          <Stack gap="md">
            <Paper withBorder p="md">
              <FamilyTree project={project} variants={variants} onAsk={setAsked} />
            </Paper>
            {period && (
              <Paper withBorder p="md">
                <FamilyCalendar
                  project={project}
                  period={period}
                  variants={variants.filter((each) => !each.archived)}
                />
              </Paper>
            )}
          </Stack>
        )}
      </Loaded>
      {asked && period && (
        <VariantDialog {...{ project, period }} {...asked} onClose={() => setAsked(null)} />
      )}
    </Page>
  );
}
