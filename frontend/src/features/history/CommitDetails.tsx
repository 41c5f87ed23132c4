import { Button, Flex, Group, Text } from "@mantine/core";
import { IconArrowBackUp, IconEye, IconGitBranch, IconGitCompare } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { fetchDifferences, useCommitQuery } from "@/api/versions";
import { NewBranchDialog } from "@/features/branches";
import { useEditor, useOpenVersion } from "@/features/editing";
import { RevertDialog } from "@/features/merging";
import { useAddress } from "@/ui/address";
import { DifferenceList } from "@/ui/DifferenceList";
import { Empty, Loaded } from "@/ui/states";

type Commit = Schemas["Commit"];

const ACTION = { size: "compact-xs", variant: "subtle", h: 30, px: 6 } as const;

export function CommitDetails({
  commit,
  onShowTrain,
}: {
  commit: Commit;
  onShowTrain: (id: string) => void;
}) {
  const { t } = useTranslation("history");
  const { project, branch } = useEditor();
  const open = useOpenVersion();
  const [, go] = useAddress();
  // With its own commit, as the list may move on to a newer one while a dialog is open.
  const [dialog, setDialog] = useState<{ kind: "revert" | "branch"; commit: Commit } | null>(null);
  const close = () => setDialog(null);
  const [parent] = commit.parents;
  const differences = useCommitQuery(project.id, parent ? commit.id : null, ["differences", parent], (id) =>
    fetchDifferences(project.id, parent!, id),
  );
  const edits = project.rights.includes("edit");
  return (
    <Flex direction="column" h="100%">
      <Group gap={2} px={6} py={5} wrap="nowrap" style={{ borderBottom: "var(--border)" }}>
        <Button {...ACTION} leftSection={<IconEye size={14} />} onClick={() => open({ commit: commit.id })}>
          {t("open")}
        </Button>
        <Button
          {...ACTION}
          leftSection={<IconGitCompare size={14} />}
          onClick={() => go({ compare: commit.id, tab: "compare" })}
        >
          {t("compare")}
        </Button>
        {edits && (
          <Button
            {...ACTION}
            leftSection={<IconGitBranch size={14} />}
            onClick={() => setDialog({ kind: "branch", commit })}
          >
            {t("branch")}
          </Button>
        )}
        {edits && parent && !branch.archived && (
          <Button
            {...ACTION}
            leftSection={<IconArrowBackUp size={14} />}
            onClick={() => setDialog({ kind: "revert", commit })}
          >
            {t("revert")}
          </Button>
        )}
      </Group>
      {(commit.message.includes("\n") || commit.message.length > 50) && (
        <Text size="xs" px={10} py={4} lineClamp={2} title={commit.message} flex="none">
          {commit.message}
        </Text>
      )}
      {parent ? (
        <Loaded query={differences}>
          {(list) =>
            list.length === 0 ? (
              <Empty title={t("noChanges")} />
            ) : (
              <DifferenceList differences={list} label={t("changes")} onShowTrain={onShowTrain} />
            )
          }
        </Loaded>
      ) : (
        <Empty title={t("first")} />
      )}
      {dialog?.kind === "revert" && <RevertDialog commit={dialog.commit} onClose={close} />}
      {dialog?.kind === "branch" && <NewBranchDialog commit={dialog.commit.id} onClose={close} />}
    </Flex>
  );
}
