import { Group, Text } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface Props {
  icon: Icon;
  text: string;
  /** It wants the user to act, rather than only to know. */
  urgent?: boolean;
  children?: ReactNode;
}

/** A strip across the main screen, with its buttons at the right. */
export function Notice({ icon: Glyph, text, urgent, children }: Props) {
  return (
    <Group
      role={urgent ? "alert" : "status"}
      px="sm"
      py={6}
      gap="xs"
      wrap="nowrap"
      bg={urgent ? "yellow.1" : "rail.0"}
      style={{ borderBottom: "var(--border)" }}
    >
      <Glyph size={17} stroke={1.7} style={{ flex: "none" }} />
      <Text fz={13} flex={1} lineClamp={3}>
        {text}
      </Text>
      <Group gap="xs" wrap="nowrap" flex="none">
        {children}
      </Group>
    </Group>
  );
}
