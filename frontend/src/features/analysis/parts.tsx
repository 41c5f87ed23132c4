/** What the analysis pages are built of. */
import { Box, Group, SimpleGrid, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { type Side, useSides } from "./subject";

/** A page that scrolls. */
export function Sheet({ children }: { children: ReactNode }) {
  return (
    <Stack h="100%" p="md" gap="lg" tabIndex={0} style={{ overflowY: "auto" }}>
      {children}
    </Stack>
  );
}

interface BlockProps {
  title: string;
  /** In a line, what its figures mean. */
  definition: string;
  tools?: ReactNode;
  children: ReactNode;
}

export function Block({ title, definition, tools, children }: BlockProps) {
  return (
    <Box component="section" aria-label={title} flex="none">
      <Title order={2} size="sm">
        {title}
      </Title>
      <Text size="xs" c="dimmed" mb="xs">
        {definition}
      </Text>
      {tools && (
        <Group gap="xs" mb="xs" align="end">
          {tools}
        </Group>
      )}
      {children}
    </Box>
  );
}

export function SideName({ side }: { side: Side }) {
  return (
    <Text fz={12} fw={600} c={side.colour} truncate>
      {side.label}
    </Text>
  );
}

/** The same thing for each version, in columns. */
export function SideBySide({ children }: { children: (index: number, side: Side) => ReactNode }) {
  const sides = useSides();
  return (
    <SimpleGrid cols={sides.length} spacing="md">
      {sides.map((side, index) => (
        <Box key={index} miw={0}>
          {sides.length > 1 && <SideName side={side} />}
          {children(index, side)}
        </Box>
      ))}
    </SimpleGrid>
  );
}

/** One headline figure. */
export function Figure({ label, value, note }: { label: string; value: string; note?: string }) {
  return (
    <Box role="group" aria-label={label} px="sm" py={6} bg="gray.0" miw={130}>
      <Text size="xs" c="dimmed">
        {label}
      </Text>
      <Text fz={20} fw={600} lh={1.3}>
        {value}
      </Text>
      {note && (
        <Text size="xs" c="dimmed">
          {note}
        </Text>
      )}
    </Box>
  );
}
