import { Button, Group, Paper, Stack } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import {
  type Project,
  ProjectFrame,
  ProjectGate,
  useOutline,
  useVariants,
  type Variant,
} from "@/features/projects";
import { Section } from "@/ui/Section";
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
  const { t } = useTranslation("variants");
  const period = useOutline(project.id).data?.period;
  const [asked, setAsked] = useState<Asked | null>(null);
  const actions = (
    <Group gap="xs">
      {project.rights.includes("edit") &&
        (["variant", "daily"] as const).map((kind) => (
          <Button
            key={kind}
            size="xs"
            variant="default"
            leftSection={<IconPlus size={16} />}
            onClick={() => setAsked({ kind })}
          >
            {t(`new.${kind}`)}
          </Button>
        ))}
    </Group>
  );
  return (
    <ProjectFrame project={project} page="timetables">
      <Loaded query={useVariants(project.id)}>
        {(variants) => (
          <Stack gap="md">
            <Section title={t("family.tree")} action={actions}>
              <FamilyTree project={project} variants={variants} onAsk={setAsked} />
            </Section>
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
    </ProjectFrame>
  );
}
