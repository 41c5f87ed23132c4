import { Checkbox, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useBranchOff, useDraft, useEditor, useOpenVersion } from "@/features/editing";
import { NameDialog } from "./NameDialog";
import { useCreateBranch } from "./queries";

interface Props {
  /** Where it starts; by default, at the version in view. */
  commit?: string;
  onClose: () => void;
}

export function NewBranchDialog({ commit, onClose }: Props) {
  const { t } = useTranslation("branches");
  const editor = useEditor();
  const head = useDraft((draft) => draft.saved.head);
  const count = useDraft((draft) => (commit ? 0 : draft.changes.length));
  const [take, setTake] = useState(true);
  const create = useCreateBranch();
  const branchOff = useBranchOff();
  const open = useOpenVersion();
  const taking = take && count > 0;

  function save(name: string) {
    const options = { onSuccess: ({ id }: { id: number }) => open({ branch: id }) };
    if (taking) branchOff.mutate({ name }, options);
    else
      create.mutate(
        { name, commit: commit ?? head, trunk: editor.branch.parent ?? editor.branch.id },
        options,
      );
  }

  return (
    <NameDialog
      title={t("new.title")}
      action={t("new.create")}
      saving={taking ? branchOff : create}
      onSave={save}
      onClose={onClose}
    >
      <Text size="xs" c="dimmed">
        {commit || editor.commit ? t("new.fromCommit") : t("new.fromBranch", { name: editor.branch.name })}{" "}
        {t("new.explain")}
      </Text>
      {count > 0 && (
        <Checkbox
          label={t("new.take", { count })}
          checked={take}
          onChange={(event) => setTake(event.currentTarget.checked)}
        />
      )}
    </NameDialog>
  );
}
