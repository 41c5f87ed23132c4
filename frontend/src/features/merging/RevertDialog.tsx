import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { subjectOf } from "@/api/versions";
import { useEditor } from "@/features/editing";
import { notify } from "@/ui/notify";
import { LandingDialog } from "./LandingDialog";
import { LandingForm } from "./LandingForm";
import { useLanding, usePreview, previewRevert, revertCommit } from "./queries";

export function RevertDialog({ commit, onClose }: { commit: Schemas["Commit"]; onClose: () => void }) {
  const { t } = useTranslation("merging");
  const { branch } = useEditor();
  const previewing = usePreview((resolutions) =>
    previewRevert(branch.id, { commit: commit.id, resolutions }),
  );
  const revert = useLanding(previewing, ({ target_head, resolutions }, message: string) =>
    revertCommit(branch.id, { commit: commit.id, target_head, resolutions, message }),
  );
  const title = t("revert.title", { subject: subjectOf(commit) });
  const onSuccess = () => {
    notify(t("revert.done"));
    onClose();
  };
  return (
    <LandingDialog
      title={title}
      previewing={previewing}
      sides={{ base: t("revert.base"), ours: t("revert.undone"), theirs: t("revert.kept") }}
      onClose={onClose}
    >
      {({ obstacles: [obstacle] }) => (
        <LandingForm
          label={t("message")}
          message={title}
          action={t("revert.action")}
          note={obstacle ? `${obstacle.message} ${t("revert.onABranch")}` : t("revert.note")}
          blocked={obstacle !== undefined}
          landing={revert}
          onSubmit={(message) => revert.mutate(message, { onSuccess })}
          onCancel={onClose}
        />
      )}
    </LandingDialog>
  );
}
