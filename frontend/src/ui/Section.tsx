import { Group, Paper, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  title: string;
  hint?: ReactNode;
  action?: ReactNode;
  children?: ReactNode;
}

/** A titled card of a page. */
export function Section({ title, hint, action, children }: Props) {
  return (
    <Paper component="section" aria-label={title} withBorder p="md">
      <Group justify="space-between" mb={children ? 6 : 0}>
        <Title order={2} size="h5">
          {title}
        </Title>
        {action}
      </Group>
      {hint && (
        <Text fz={13} c="dimmed" mb="xs">
          {hint}
        </Text>
      )}
      {children}
    </Paper>
  );
}
