import { Anchor, Box, Flex, Group, Modal, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconCircleCheck } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { useIsSaved } from "@/features/editing";
import type { Conflict } from "@/timetable/model";
import { Empty, Loaded } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import { ConflictRow } from "./ConflictRow";
import { useConflicts, useUncheckedRules } from "./queries";
import { UncheckedRules } from "./UncheckedRules";

interface Props {
  line: string;
  active: string | null;
  onShow: (conflict: Conflict) => void;
}

/** Lists the conflicts of every date, so that the date in view can hide none. */
export function ConflictsPanel({ line, active, onShow }: Props) {
  const { t } = useTranslation("conflicts");
  const unchecked = useUncheckedRules().data ?? [];
  const query = useConflicts(line, null);
  const isBehind = !useIsSaved() || query.isPlaceholderData;
  return (
    <Loaded query={query}>
      {({ conflicts, error_count, warning_count }) => {
        const notes = [
          conflicts.length < error_count + warning_count &&
            t("firstOnly", { shown: conflicts.length, all: error_count + warning_count }),
          warning_count > 0 && t("whyWarning"),
        ].filter(Boolean);
        return (
          <Flex direction="column" h="100%">
            {/* It fades only if rechecking is slow enough to notice. */}
            <Box
              flex={1}
              mih={0}
              aria-busy={isBehind}
              opacity={isBehind ? 0.35 : 1}
              style={{ transition: isBehind ? "opacity 0.2s 0.5s" : undefined }}
            >
              {conflicts.length === 0 ? (
                <Empty
                  icon={<IconCircleCheck size={22} stroke={1.6} color="var(--mantine-color-green-8)" />}
                  title={t("none")}
                  hint={t("noneHint")}
                />
              ) : (
                <VirtualList
                  items={conflicts}
                  label={t("title")}
                  rowHeight={31}
                  reveal={conflicts.findIndex(({ id }) => id === active)}
                >
                  {(conflict) => (
                    <ConflictRow
                      conflict={conflict}
                      current={conflict.id === active}
                      onClick={() => onShow(conflict)}
                    />
                  )}
                </VirtualList>
              )}
            </Box>
            {(notes.length > 0 || unchecked.length > 0) && (
              <Group
                px={10}
                py={3}
                justify="space-between"
                wrap="nowrap"
                bg="gray.0"
                style={{ borderTop: "var(--border)" }}
              >
                <Text size="xs" c="dimmed" truncate>
                  {notes.join(" ")}
                </Text>
                {unchecked.length > 0 && <Unchecked rules={unchecked} />}
              </Group>
            )}
          </Flex>
        );
      }}
    </Loaded>
  );
}

function Unchecked({ rules }: { rules: Schemas["UncheckedRule"][] }) {
  const { t } = useTranslation("conflicts");
  const [opened, dialog] = useDisclosure();
  const title = t("unchecked.title", { count: rules.length });
  return (
    <>
      <Anchor component="button" size="xs" flex="none" onClick={dialog.open}>
        {title}
      </Anchor>
      <Modal opened={opened} onClose={dialog.close} title={title} size="lg">
        <Text size="sm" mb="sm">
          {t("unchecked.why")}
        </Text>
        <UncheckedRules rules={rules} />
      </Modal>
    </>
  );
}
