import { Alert, Button, List, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconDownload } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { ExportDialog } from "@/features/exports";
import type { Project } from "@/features/projects";
import { formatRange } from "@/ui/dates";
import { Section } from "@/ui/Section";
import { Loaded } from "@/ui/states";
import { useReleases } from "./queries";
import { ReleaseTable } from "./ReleaseTable";

const MOST_SHOWN = 5;

export function Releases({ project }: { project: Project }) {
  const { t } = useTranslation("releases");
  const [exporting, dialog] = useDisclosure();
  const query = useReleases(project);
  const download = Boolean(query.data?.in_force.length) && (
    <Button onClick={dialog.open} size="xs" variant="default" leftSection={<IconDownload size={16} />}>
      {t("downloadInForce")}…
    </Button>
  );
  return (
    <Section title={t("title")} action={download}>
      <Loaded query={query}>
        {({ releases, in_force: ranges, consistency }) => (
          <>
            <Text fz={13} c="dimmed" mb="xs">
              {ranges.length === 0 ? t("none") : t("inForce", { dates: ranges.map(formatRange).join(", ") })}{" "}
              {ranges.length > 0 && consistency.consistent && t("consistent")}
            </Text>
            {!consistency.consistent && <Problems consistency={consistency} />}
            {releases.length > 0 && <ReleaseTable project={project} releases={releases} />}
          </>
        )}
      </Loaded>
      {exporting && (
        <ExportDialog
          title={t("downloadInForce")}
          address={`/api/v1/projects/${project.id}/in-force/download/`}
          onClose={dialog.close}
        />
      )}
    </Section>
  );
}

function Problems({ consistency }: { consistency: Schemas["Consistency"] }) {
  const { t } = useTranslation("releases");
  const { problems, problem_count: count } = consistency;
  return (
    <Alert color="yellow" p="xs" mb="xs">
      <Text fz={13} fw={600}>
        {t("problems", { count })}
      </Text>
      <List fz={13} pr="md">
        {problems.slice(0, MOST_SHOWN).map(({ releases, dates, message }, index) => (
          <List.Item key={index}>
            {t("problem", { numbers: releases.join(", "), dates: formatRange(dates), message })}
          </List.Item>
        ))}
      </List>
    </Alert>
  );
}
