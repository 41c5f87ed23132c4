import { Button, Checkbox, Group, Modal, Paper, Stack, Text, Textarea } from "@mantine/core";
import { getHotkeyHandler, useSet } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { keyOf } from "@/timetable/changes";
import { DifferenceText } from "@/ui/DifferenceText";
import { notify } from "@/ui/notify";
import { Row } from "@/ui/Row";
import { Loaded, Refusal } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { useDraft, useEditor } from "./editor";
import { useCommit, useMyDifferences } from "./queries";

export function CommitDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation(["editing", "common"]);
  const { branch } = useEditor();
  const changes = useDraft((draft) => draft.changes);
  const differences = useMyDifferences();
  const commit = useCommit();
  const [message, setMessage] = useState("");
  const leftOut = useSet<string>();
  const chosen = changes.filter((change) => !leftOut.has(keyOf(change)));
  const ready = message.trim() !== "" && chosen.length > 0 && !commit.isPending;

  function submit() {
    if (!ready) return;
    const only = chosen.map(({ collection, id }) => ({ collection, id }));
    const onSuccess = () => {
      notify(t("commit.done", { count: only.length }));
      onClose();
    };
    commit.mutate({ message, only }, { onSuccess });
  }

  return (
    <Modal
      opened
      onClose={onClose}
      title={t("commit.title", { branch: branch.name })}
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
        <Paper withBorder h={Math.min(240, 34 + changes.length * 40)}>
          <Loaded query={differences}>
            {(list) => (
              <VirtualList items={list} label={t("changes.list")} rowHeight={31}>
                {(difference) => {
                  const key = keyOf(difference);
                  const toggle = () => leftOut.delete(key) || leftOut.add(key);
                  const box = (
                    <Checkbox
                      size="xs"
                      aria-label={difference.label}
                      checked={!leftOut.has(key)}
                      onChange={toggle}
                    />
                  );
                  return (
                    <Row onClick={toggle} before={box}>
                      <DifferenceText difference={difference} />
                    </Row>
                  );
                }}
              </VirtualList>
            )}
          </Loaded>
        </Paper>
        <Refusal error={commit.error} />
        <Group justify="space-between" wrap="nowrap">
          <Text size="xs" c="dimmed">
            {t("commit.hint")}
          </Text>
          <Group gap="xs" wrap="nowrap" flex="none">
            <Button variant="default" onClick={onClose}>
              {t("common:cancel")}
            </Button>
            <Button disabled={!ready && !commit.isPending} loading={commit.isPending} onClick={submit}>
              {t("commit.action")}
            </Button>
          </Group>
        </Group>
      </Stack>
    </Modal>
  );
}
