import { Anchor, Avatar, Badge, Group, Paper, Text, Tooltip } from "@mantine/core";
import { IconLock, IconSettings } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link, useNavigate } from "react-router";
import { useUser } from "@/features/accounts";
import { formatDate, formatMoment } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { PersonAvatar } from "@/ui/PersonAvatar";
import { DueDate } from "./DueDate";
import classes from "./ProjectCard.module.css";
import { type Project, useOutline } from "./queries";

const MOST_FACES = 5;

export function ProjectCard({ project }: { project: Project }) {
  const { t } = useTranslation("projects");
  const user = useUser();
  const navigate = useNavigate();
  const outline = useOutline(project.id).data;
  const role = project.members.find((member) => member.user.id === user.id)?.role ?? "administrator";
  const changed = project.branches
    .map((branch) => branch.updated_at)
    .sort()
    .at(-1)!;
  const hidden = project.members.length - MOST_FACES;
  const current = project.stages.find((stage) => !stage.closed_at);
  const facts = outline && [
    `${formatDate(outline.period.first)} – ${formatDate(outline.period.last)}`,
    t("card.trains", { count: outline.train_count }),
    t("card.errors", { count: outline.error_count }),
    ...(outline.waiting_count ? [t("card.waiting", { count: outline.waiting_count })] : []),
  ];
  return (
    <Paper withBorder p="md" className={classes.card}>
      <Group justify="space-between" align="start" wrap="nowrap">
        <div>
          <Anchor
            component={Link}
            to={`/projects/${project.id}`}
            fw={600}
            c="inherit"
            underline="never"
            className={classes.link}
          >
            {project.name}
          </Anchor>
          <Text size="sm" lineClamp={2}>
            {project.goal}
          </Text>
          <Text size="xs" c="dimmed" mt={2} mih={17}>
            {facts?.join(" · ")}
          </Text>
        </div>
        <Group gap="xs" wrap="nowrap" pos="relative">
          <Avatar.Group spacing={4}>
            {project.members.slice(0, MOST_FACES).map((member) => (
              <Tooltip key={member.user.id} label={member.user.name}>
                <PersonAvatar person={member.user} size={32} />
              </Tooltip>
            ))}
            {hidden > 0 && <Avatar size={32}>+{hidden}</Avatar>}
          </Avatar.Group>
          <IconButton
            icon={IconSettings}
            label={t("pages.plan")}
            onClick={() => void navigate(`/projects/${project.id}/plan`)}
          />
        </Group>
      </Group>
      <Group mt="xs" justify="space-between" gap="xs">
        <Group gap={4}>
          {project.stages.map((stage) => (
            <Badge
              key={stage.id}
              fw={500}
              radius="sm"
              variant={stage === current ? "filled" : stage.closed_at ? "light" : "default"}
              leftSection={
                stage.closed_at && <IconLock size={11} role="img" aria-label={t("stages.closed")} />
              }
            >
              {stage === current ? t("card.now", { stage: stage.name }) : stage.name}
            </Badge>
          ))}
        </Group>
        <Text size="xs" c="dimmed">
          {t("card.summary", { role: t(`roles.${role}`), changed: formatMoment(changed) })}
          {project.deadline && (
            <>
              {" · "}
              <DueDate date={project.deadline} done={project.stages.length > 0 && !current} />
            </>
          )}
        </Text>
      </Group>
    </Paper>
  );
}
