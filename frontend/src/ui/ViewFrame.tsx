import { ActionIcon, Box, Flex, Group, Popover, Text, Tooltip } from "@mantine/core";
import { IconInfoCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import type { Conflict } from "@/timetable/model";
import { SeverityIcon } from "./SeverityIcon";

/** A view with a row of its own tools above it. */
export function ViewFrame({ tools, children }: { tools: ReactNode; children: ReactNode }) {
  return (
    <Flex direction="column" h="100%">
      <Group h={38} px={6} gap={6} wrap="nowrap" flex="none" style={{ borderBottom: "var(--border)" }}>
        {tools}
      </Group>
      {children}
    </Flex>
  );
}

interface StatusProps {
  /** Takes the place of all else. */
  problem?: string;
  conflicts?: readonly Conflict[];
  children: ReactNode;
}

/** Under a view: what is in hand, and its conflicts. It keeps its height, so that nothing above it jumps. */
export function ViewStatus({ problem, conflicts = [], children }: StatusProps) {
  const { t } = useTranslation("grid");
  const [first] = conflicts;
  return (
    <Box h={56} px={10} py={3} flex="none" fz={12} lh="16px" style={{ borderTop: "var(--border)" }}>
      {problem ? (
        <Text role="alert" inherit c="red.9" lineClamp={3}>
          {problem}
        </Text>
      ) : (
        <div role="status">
          <Text inherit c="dimmed" lineClamp={first ? 1 : 3}>
            {children}
          </Text>
          {first && (
            <Group
              gap={5}
              wrap="nowrap"
              align="start"
              title={conflicts.map(({ message }) => message).join("\n")}
            >
              <SeverityIcon severity={first.severity} size={15} />
              <Text inherit lineClamp={2}>
                {first.message} {conflicts.length > 1 && t("moreConflicts", { count: conflicts.length - 1 })}
              </Text>
            </Group>
          )}
        </div>
      )}
    </Box>
  );
}

/** A button that says what a view's marks mean. */
export function Legend({ items }: { items: readonly [meaning: string, sample: ReactNode][] }) {
  const { t } = useTranslation("grid");
  return (
    <Popover position="bottom-end" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Tooltip label={t("legend.title")}>
          <ActionIcon variant="subtle" color="gray.7" aria-label={t("legend.title")}>
            <IconInfoCircle size={17} stroke={1.7} />
          </ActionIcon>
        </Tooltip>
      </Popover.Target>
      <Popover.Dropdown fz={12.5} p="xs" aria-label={t("legend.title")}>
        {items.map(([meaning, sample]) => (
          <Group key={meaning} gap="xs" h={24} wrap="nowrap">
            <Box w={52} pos="relative" flex="none">
              {sample}
            </Box>
            {meaning}
          </Group>
        ))}
      </Popover.Dropdown>
    </Popover>
  );
}
