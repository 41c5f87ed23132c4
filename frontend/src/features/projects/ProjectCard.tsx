import { Avatar, Group, Paper, Text, Tooltip } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { useUser } from "@/features/accounts";
import { formatMoment } from "@/ui/dates";
import { PersonAvatar } from "@/ui/PersonAvatar";
import classes from "./ProjectCard.module.css";
import type { Project } from "./queries";

const MOST_FACES = 6;

export function ProjectCard({ project }: { project: Project }) {
  const { t } = useTranslation("projects");
  const user = useUser();
  const role = project.members.find((member) => member.user.id === user.id)?.role ?? "administrator";
  const changed = project.branches
    .map((branch) => branch.updated_at)
    .sort()
    .at(-1)!;
  const hidden = project.members.length - MOST_FACES;
  return (
    <Paper component={Link} to={`/projects/${project.id}`} withBorder p="md" className={classes.card}>
      <Group justify="space-between" wrap="nowrap">
        <div>
          <Text fw={600}>{project.name}</Text>
          <Text size="xs" c="dimmed">
            {t("card.summary", { role: t(`roles.${role}`), changed: formatMoment(changed) })}
          </Text>
        </div>
        <Avatar.Group spacing={4}>
          {project.members.slice(0, MOST_FACES).map((member) => (
            <Tooltip key={member.user.id} label={member.user.name}>
              <PersonAvatar person={member.user} size={32} />
            </Tooltip>
          ))}
          {hidden > 0 && <Avatar size={32}>+{hidden}</Avatar>}
        </Avatar.Group>
      </Group>
    </Paper>
  );
}
