import { Button } from "@mantine/core";
import { IconHistory } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { subjectOf, useCommitInfo } from "@/api/versions";
import { useEditor, useOpenVersion, useRestoreTrain } from "@/features/editing";
import type { Train } from "@/timetable/model";
import { formatMoment } from "@/ui/dates";
import { Notice } from "@/ui/Notice";
import { notify } from "@/ui/notify";

/** Says that the version in view is not the working copy, and offers the selected `train` from it. */
export function PastVersionNotice({ train }: { train: Train | undefined }) {
  const { t } = useTranslation("history");
  const { project, branch, commit } = useEditor();
  const info = useCommitInfo(project.id, commit).data;
  const restore = useRestoreTrain();
  const open = useOpenVersion();
  if (!commit) return null;
  const mayRestore = project.rights.includes("edit") && !branch.archived;
  const what = info
    ? t("past.notice", { subject: subjectOf(info), name: info.author.name, time: formatMoment(info.time) })
    : "";

  function restored() {
    notify(t("past.restored", { number: train?.number }));
    open({});
  }

  return (
    <Notice icon={IconHistory} text={mayRestore && !train ? `${what} ${t("past.selectToRestore")}` : what}>
      {mayRestore && train && (
        <Button
          size="compact-sm"
          variant="default"
          loading={restore.isPending}
          onClick={() => restore.mutate({ train, commit }, { onSuccess: restored })}
        >
          {t("past.restore", { number: train.number })}
        </Button>
      )}
      <Button size="compact-sm" onClick={() => open({})}>
        {t("past.back")}
      </Button>
    </Notice>
  );
}
