import { NavLink, Paper, Text, Title } from "@mantine/core";
import {
  IconFlag,
  IconGitPullRequest,
  IconGitPullRequestClosed,
  IconPencil,
  IconRefreshAlert,
  IconRubberStamp,
  IconRubberStampOff,
} from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import type { Schemas } from "@/api/client";
import { DueDate } from "./DueDate";
import { type Project, useInbox } from "./queries";

const ICONS = {
  decide_merge: IconGitPullRequest,
  mend_merge: IconGitPullRequestClosed,
  uncommitted: IconPencil,
  stage: IconFlag,
  stale: IconRefreshAlert,
  stale_release: IconRefreshAlert,
  decide_release: IconRubberStamp,
  mend_release: IconRubberStampOff,
};

function addressOf({ kind, project, branch, review }: Schemas["Task"]): string {
  const rest = {
    decide_merge: `?merge=${branch}`,
    mend_merge: `?branch=${branch}`,
    uncommitted: `?branch=${branch}&tab=changes`,
    stage: "/plan",
    stale: `?branch=${branch}&stale=why`,
    stale_release: "/approval",
    decide_release: `/reviews/${review}`,
    mend_release: `/reviews/${review}`,
  };
  return `/projects/${project}${rest[kind]}`;
}

export function Inbox({ projects }: { projects: readonly Project[] }) {
  const { t } = useTranslation("projects");
  const tasks = useInbox().data;
  return (
    <Paper component="section" withBorder aria-label={t("inbox.title")} style={{ overflow: "hidden" }}>
      <Title order={2} size="sm" px="sm" py="xs">
        {t("inbox.title")}
      </Title>
      {tasks?.length === 0 && (
        <Text size="xs" c="dimmed" px="sm" pb="sm">
          {t("inbox.none")}
        </Text>
      )}
      {tasks?.map((task, index) => {
        const Icon = ICONS[task.kind];
        return (
          <NavLink
            key={index}
            component={Link}
            to={addressOf(task)}
            style={{ borderTop: "var(--border)" }}
            leftSection={<Icon size={18} stroke={1.6} />}
            label={
              <Text span fz={13} lineClamp={4}>
                {task.message}
              </Text>
            }
            description={
              <>
                {projects.find(({ id }) => id === task.project)?.name}
                {task.due && <br />}
                {task.due && <DueDate date={task.due} />}
              </>
            }
          />
        );
      })}
    </Paper>
  );
}
