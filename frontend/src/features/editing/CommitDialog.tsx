import {
  Alert,
  Button,
  Checkbox,
  Group,
  Modal,
  Paper,
  Stack,
  Text,
  Textarea,
  TextInput,
} from "@mantine/core";
import { getHotkeyHandler, useSet } from "@mantine/hooks";
import { IconGitBranch } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { keyOf } from "@/timetable/changes";
import { DifferenceList } from "@/ui/DifferenceList";
import { notify } from "@/ui/notify";
import { Loaded, Refusal } from "@/ui/states";
import { useDraft, useEditor } from "./editor";
import { ObstacleMark } from "./ObstacleMark";
import { useBranchOff, useCommit, useMyDifferences, useObstacles } from "./queries";
import { useOpenVersion } from "./versions";

interface Props {
  message: string;
  setMessage: (message: string) => void;
  onClose: () => void;
}

export function CommitDialog({ message, setMessage, onClose }: Props) {
  const { t } = useTranslation(["editing", "common"]);
  const { branch } = useEditor();
  const changes = useDraft((draft) => draft.changes);
  const clashing = useDraft((draft) => draft.saved.clashes.length > 0);
  const differences = useMyDifferences();
  const obstacles = useObstacles();
  const commit = useCommit();
  const branchOff = useBranchOff();
  const open = useOpenVersion();
  const [typedName, setTypedName] = useState<string | null>(null);
  const leftOut = useSet<string>();

  const chosen = changes.filter((change) => !leftOut.has(keyOf(change)));
  const [obstacle, ...more] = chosen.flatMap((change) => obstacles.get(keyOf(change)) ?? []);
  const needsBranch = clashing || obstacle !== undefined;
  const name = typedName ?? message.split("\n")[0]!.slice(0, 40);
  const busy = commit.isPending || branchOff.isPending;
  const ready = message.trim() !== "" && chosen.length > 0 && (!needsBranch || name.trim() !== "");

  function submit() {
    if (!ready || busy) return;
    const only = chosen.map(({ collection, id }) => ({ collection, id }));
    if (needsBranch) {
      // Going on to the merge is pointless only while a closed stage would refuse it.
      const next = (id: number) => (obstacle?.code === "outside_districts" ? String(id) : null);
      branchOff.mutate(
        { name, message, only },
        { onSuccess: ({ id }) => open({ branch: id }, { merge: next(id) }) },
      );
      return;
    }
    const onSuccess = () => {
      notify(t("commit.done", { count: only.length }));
      setMessage("");
      onClose();
    };
    commit.mutate({ message, only }, { onSuccess });
  }

  return (
    <Modal
      opened
      onClose={onClose}
      title={needsBranch ? t("commit.toBranch") : t("commit.title", { branch: branch.name })}
      yOffset={20}
      size="lg"
      closeOnClickOutside={false}
    >
      <Stack gap="sm">
        <Textarea
          label={t("commit.message")}
          placeholder={t("commit.example")}
          data-autofocus
          autosize
          minRows={2}
          maxRows={5}
          value={message}
          onChange={(event) => setMessage(event.currentTarget.value)}
          onKeyDown={getHotkeyHandler([["mod+Enter", submit]])}
        />
        {changes.length > 2 && (
          <Checkbox
            size="xs"
            ml={11}
            label={t("commit.chosen", { chosen: chosen.length, all: changes.length })}
            checked={chosen.length > 0}
            indeterminate={chosen.length > 0 && chosen.length < changes.length}
            onChange={() =>
              chosen.length < changes.length
                ? leftOut.clear()
                : changes.forEach((each) => leftOut.add(keyOf(each)))
            }
          />
        )}
        <Paper withBorder h={`min(32vh, ${50 + changes.length * 40}px)`}>
          <Loaded query={differences}>
            {(list) => (
              <DifferenceList
                differences={list}
                label={t("changes.list")}
                before={(difference) => (
                  <Checkbox
                    size="xs"
                    aria-label={difference.label}
                    checked={!leftOut.has(keyOf(difference))}
                    onChange={() => leftOut.delete(keyOf(difference)) || leftOut.add(keyOf(difference))}
                  />
                )}
                after={(difference) => <ObstacleMark obstacle={obstacles.get(keyOf(difference))} />}
              />
            )}
          </Loaded>
        </Paper>
        {needsBranch && !commit.isPending && (
          <Alert icon={<IconGitBranch size={18} />} p="xs">
            {obstacle
              ? [
                  obstacle.message,
                  more.length > 0 && t("commit.more", { count: more.length }),
                  t(`commit.needsBranch.${obstacle.code}`),
                ]
                  .filter(Boolean)
                  .join(" ")
              : t("commit.needsBranch.clash")}
            <TextInput
              mt={6}
              size="xs"
              label={t("commit.branchName")}
              maxLength={100}
              value={name}
              onChange={(event) => setTypedName(event.currentTarget.value)}
            />
          </Alert>
        )}
        <Refusal error={needsBranch ? branchOff.error : commit.error} />
        <Group justify="space-between" wrap="nowrap">
          <Text size="xs" c="dimmed">
            {t("commit.hint")}
          </Text>
          <Group gap="xs" wrap="nowrap" flex="none">
            <Button variant="default" onClick={onClose}>
              {t("common:cancel")}
            </Button>
            <Button disabled={!ready && !busy} loading={busy} onClick={submit}>
              {t(needsBranch ? "commit.toBranch" : "commit.action")}
            </Button>
          </Group>
        </Group>
      </Stack>
    </Modal>
  );
}
