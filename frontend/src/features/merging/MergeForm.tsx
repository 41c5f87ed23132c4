import { Checkbox } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { subjectOf, useCommitInfo } from "@/api/versions";
import { useUser } from "@/features/accounts";
import { useDraft, useEditor } from "@/features/editing";
import type { Branch } from "@/features/projects";
import { notify } from "@/ui/notify";
import { LandingForm } from "./LandingForm";
import { type Preview, type Previewing, useLanding, askToMerge, merge } from "./queries";

interface Props {
  source: Branch;
  target: Branch;
  preview: Preview;
  previewing: Previewing;
  onMerged: () => void;
  onClose: () => void;
}

export function MergeForm({ source, target, preview, previewing, onMerged, onClose }: Props) {
  const { t } = useTranslation("merging");
  const { project, branch } = useEditor();
  const user = useUser();
  const uncommitted = useDraft((draft) => (branch.id === source.id ? draft.changes.length : 0));
  const isUpdate = target.parent !== null;
  const mayArchive = !isUpdate && (source.created_by.id === user.id || project.rights.includes("manage"));
  const [archive, setArchive] = useState(mayArchive && uncommitted === 0);
  const lock = preview.obstacles.find(({ code }) => code === "stage_closed");
  const mustAsk = !lock && preview.obstacles.length > 0;
  const tip = useCommitInfo(project.id, preview.source_head).data;
  const names = { source: source.name, target: target.name };

  const landing = useLanding(
    previewing,
    async ({ source_head, target_head, resolutions }, message: string) => {
      if (mustAsk) {
        await askToMerge(source.id, { source_head, message, archive });
        notify(t("merge.asked"));
        return onClose();
      }
      const body = { source_branch: source.id, source_head, target_head, resolutions, message, archive };
      await merge(target.id, body);
      notify(t(isUpdate ? "update.done" : "merge.done", names));
      onMerged();
    },
  );

  const notes = [
    lock && `${lock.message} ${t("merge.locked")}`,
    mustAsk && `${preview.obstacles[0]!.message} ${t("merge.mustAsk")}`,
    uncommitted > 0 && t("merge.uncommitted", { count: uncommitted }),
  ];
  return (
    <LandingForm
      label={t(mustAsk ? "merge.why" : "message")}
      key={mustAsk ? tip?.id : undefined}
      message={
        mustAsk
          ? tip?.parents.length === 1
            ? subjectOf(tip)
            : ""
          : t(isUpdate ? "update.title" : "merge.title", names)
      }
      action={t(mustAsk ? "merge.ask" : isUpdate ? "update.action" : "merge.action")}
      note={notes.filter(Boolean).join(" ")}
      blocked={lock !== undefined || !project.rights.includes("edit")}
      landing={landing}
      onSubmit={landing.mutate}
      onCancel={onClose}
    >
      {mayArchive && (
        <Checkbox
          mb={8}
          mx="xs"
          label={t("merge.archive")}
          checked={archive}
          onChange={(event) => setArchive(event.currentTarget.checked)}
        />
      )}
    </LandingForm>
  );
}
