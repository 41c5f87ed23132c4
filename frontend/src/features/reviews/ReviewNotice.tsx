import { Button } from "@mantine/core";
import { IconRubberStamp, IconRubberStampOff } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import type { Branch, Project } from "@/features/projects";
import { Notice } from "@/ui/Notice";
import { isUnfinished, useReviewList } from "./queries";

/** Says that the open trunk is under review, or has come back from it. */
export function ReviewNotice({ project, branch }: { project: Project; branch: Branch }) {
  const { t } = useTranslation("reviews");
  const review = useReviewList(project).data?.find(
    (each) => each.purpose === "release" && each.branch === branch.id && isUnfinished(each),
  );
  if (!review) return null;
  const { state, reason, closed_by: by } = review;
  const texts = {
    open: "notice",
    declined: "stopped.declined",
    outdated: by ? "stopped.outdated" : "stopped.followed",
  } as const;
  return (
    <Notice
      icon={state === "open" ? IconRubberStamp : IconRubberStampOff}
      urgent={state !== "open" && project.rights.includes("manage")}
      text={t(texts[state as keyof typeof texts], { name: by?.name, reason })}
    >
      <Button
        component={Link}
        to={`/projects/${project.id}/reviews/${review.id}`}
        size="compact-sm"
        variant="default"
      >
        {t("open")}
      </Button>
    </Notice>
  );
}
