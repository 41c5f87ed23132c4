import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconAlertCircle, IconArrowsSplit } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { subjectOf } from "@/api/versions";
import { ClashDialog } from "@/features/clashes";
import { formatMoment } from "@/ui/dates";
import { Notice } from "@/ui/Notice";
import { useDraft, useEditor } from "./editor";
import { useLastCommitOf, useResolve } from "./queries";

/** What stands between the user's edits and the branch. */
export function EditingNotices() {
  return (
    <>
      <ClashNotice />
      <RefusalNotice />
    </>
  );
}

function ClashNotice() {
  const { t } = useTranslation("editing");
  const { clashes, head } = useDraft((draft) => draft.saved);
  const timetable = useDraft((draft) => draft.timetable);
  const resolve = useResolve();
  const [opened, dialog] = useDisclosure();
  if (clashes.length === 0) return null;
  const what = [...new Set(clashes.map((clash) => clash.label))].slice(0, 5).join(", ");
  return (
    <Notice urgent icon={IconArrowsSplit} text={t("clash.notice", { what })}>
      <Button size="compact-sm" onClick={dialog.open}>
        {t("clash.resolve")}
      </Button>
      {opened && (
        <ClashDialog
          key={head}
          clashes={clashes}
          timetable={timetable}
          sides={{ ours: t("clash.mine"), theirs: t("clash.theirs") }}
          note={({ collection, object_id }) => collection === "trains" && <TheirCommit train={object_id} />}
          onResolve={resolve}
          onResolved={dialog.close}
          onClose={dialog.close}
        />
      )}
    </Notice>
  );
}

/** Whose change the user is about to keep or overrule. */
function TheirCommit({ train }: { train: string }) {
  const { t } = useTranslation("editing");
  const commit = useLastCommitOf(train);
  return (
    commit &&
    t("clash.by", { name: commit.author.name, time: formatMoment(commit.time), subject: subjectOf(commit) })
  );
}

function RefusalNotice() {
  const { t } = useTranslation("editing");
  const { workingCopy } = useEditor();
  const refusal = useDraft((draft) => draft.refused[0]);
  if (!refusal) return null;
  const { edit, error } = refusal;
  const canInsist = error.code === "clash" || error.isPassing;
  const canKeep = ["stage_closed", "archived"].includes(error.code);
  return (
    <Notice
      urgent
      icon={IconAlertCircle}
      text={t("refused.notice", { what: edit.label, why: error.message })}
    >
      {canInsist && (
        <Button size="compact-sm" variant="default" onClick={() => workingCopy.settle(edit, "overwrite")}>
          {t("refused.overwrite")}
        </Button>
      )}
      {canKeep && (
        <Button size="compact-sm" variant="default" onClick={() => workingCopy.settle(edit, "keep")}>
          {t("refused.keep")}
        </Button>
      )}
      <Button size="compact-sm" variant="default" onClick={() => workingCopy.settle(edit, "drop")}>
        {t(canInsist || canKeep ? "refused.drop" : "refused.understood")}
      </Button>
    </Notice>
  );
}
