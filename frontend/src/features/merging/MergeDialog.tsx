import { Button, Group, Modal, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useUser } from "@/features/accounts";
import { useEditor } from "@/features/editing";
import type { Branch } from "@/features/projects";
import { LandingDialog } from "./LandingDialog";
import { MergeForm } from "./MergeForm";
import { usePreview, useReviews, previewMerge } from "./queries";
import { ReviewForm } from "./ReviewForm";

interface Props {
  source: Branch;
  target: Branch;
  onMerged: () => void;
  onClose: () => void;
}

/** Merges a branch into its trunk, asks for that, or decides on it; or updates a branch from its trunk. */
export function MergeDialog({ source, target, onMerged, onClose }: Props) {
  const { t } = useTranslation(["merging", "common"]);
  const { project } = useEditor();
  const user = useUser();
  const [updating, setUpdating] = useState(false);
  const review = useReviews().data?.find(
    ({ request }) => request.branch === source.id && request.state === "open",
  );
  const previewing = usePreview((resolutions) =>
    previewMerge(target.id, { source_branch: source.id, resolutions }),
  );
  const names = { source: source.name, target: target.name };
  const isUpdate = target.parent !== null;
  const title = t(isUpdate ? "update.title" : "merge.title", names);
  const canEdit = project.rights.includes("edit");
  const hasDistricts = project.members.some(
    (member) => member.user.id === user.id && member.districts?.length,
  );
  const decidesAlone = project.rights.includes("manage") || (canEdit && !hasDistricts);

  if (updating) {
    const updated = () => void previewing.query.refetch().then(() => setUpdating(false));
    return <MergeDialog source={target} target={source} onMerged={updated} onClose={onClose} />;
  }
  // Whoever may need others' consent resolves on the branch, where those others can see the choices.
  if (!isUpdate && !decidesAlone && previewing.query.data?.clashes.length) {
    return (
      <Modal opened onClose={onClose} title={title}>
        <Text size="sm">{t(canEdit ? "merge.updateFirst" : "merge.clashes", names)}</Text>
        <Group justify="end" gap="xs" mt="md">
          <Button variant="default" onClick={onClose}>
            {t("common:close")}
          </Button>
          {canEdit && <Button onClick={() => setUpdating(true)}>{t("merge.resolveOnBranch")}</Button>}
        </Group>
      </Modal>
    );
  }
  return (
    <LandingDialog
      title={title}
      previewing={previewing}
      sides={{ ours: source.name, theirs: target.name }}
      onClose={onClose}
    >
      {(preview) =>
        review && Object.keys(preview.resolutions).length === 0 ? (
          <ReviewForm
            review={review}
            preview={preview}
            previewing={previewing}
            onMerged={onMerged}
            onClose={onClose}
          />
        ) : (
          <MergeForm
            source={source}
            target={target}
            preview={preview}
            previewing={previewing}
            onMerged={onMerged}
            onClose={onClose}
          />
        )
      }
    </LandingDialog>
  );
}
