import { Button, Flex, Group, Text } from "@mantine/core";
import { IconArrowBackUp } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useStore } from "zustand";
import { invert, keyOf } from "@/timetable/changes";
import { DifferenceList } from "@/ui/DifferenceList";
import { IconButton } from "@/ui/IconButton";
import { Empty, Loaded } from "@/ui/states";
import { useDraft, useEditor } from "./editor";
import { ObstacleMark } from "./ObstacleMark";
import { useMyDifferences, useObstacles } from "./queries";

export function ChangesPanel({ onShowTrain }: { onShowTrain: (id: string) => void }) {
  const { t } = useTranslation("editing");
  const { workingCopy, canEdit, branch } = useEditor();
  const waiting = useStore(workingCopy.store, (state) => state.trouble !== null);
  const changes = useDraft((draft) => draft.changes);
  const differences = useMyDifferences();
  const obstacles = useObstacles();
  if (changes.length === 0) {
    return (
      <Empty title={t("changes.none")} hint={t(canEdit ? "changes.noneHint" : "changes.readOnlyHint")} />
    );
  }
  // Discarding is an edit like any other, so it can be undone.
  const discard = (label: string, key?: string) =>
    workingCopy.run({ label, changes: invert(changes.filter((change) => !key || keyOf(change) === key)) });
  return (
    <Flex direction="column" h="100%">
      <Group justify="space-between" px={10} py={4} style={{ borderBottom: "var(--border)" }}>
        <Text size="xs" c="dimmed">
          {t(branch.archived ? "changes.archived" : waiting ? "changes.waiting" : "changes.hint")}
        </Text>
        <Button
          size="compact-xs"
          variant="default"
          disabled={!canEdit}
          onClick={() => discard(t("changes.discardAll"))}
        >
          {t("changes.discardAll")}
        </Button>
      </Group>
      <Loaded query={differences}>
        {(list) => (
          <DifferenceList
            differences={list}
            label={t("changes.list")}
            onShowTrain={onShowTrain}
            after={(difference) => {
              const label = t("changes.discard", { what: difference.label });
              return (
                <>
                  <ObstacleMark obstacle={obstacles.get(keyOf(difference))} />
                  <IconButton
                    icon={IconArrowBackUp}
                    size="sm"
                    label={label}
                    disabled={!canEdit}
                    onClick={() => discard(label, keyOf(difference))}
                  />
                </>
              );
            }}
          />
        )}
      </Loaded>
    </Flex>
  );
}
