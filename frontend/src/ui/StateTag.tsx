import { Badge } from "@mantine/core";

const COLOURS = { plain: "gray.1", active: "rail.1", good: "green.1", attention: "yellow.2", bad: "red.1" };

export type Tone = keyof typeof COLOURS;

export function StateTag({ tone, children }: { tone: Tone; children: string }) {
  return (
    <Badge size="md" px={8} fw={500} miw="max-content" color={COLOURS[tone]} c="dark.8">
      {children}
    </Badge>
  );
}
