import { Anchor, Box, Group } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Train } from "@/timetable/model";
import type { Timetable } from "@/timetable/timetable";

export interface FactProps {
  timetable: Timetable;
  train: Train;
  onShowTrain: (id: string) => void;
}

interface Props {
  icon: Icon;
  /** It wants mending. */
  warns?: boolean;
  title?: string;
  after?: ReactNode;
  children: ReactNode;
}

/** One line about the train, above its calls. */
export function Fact({ icon: Glyph, warns, title, after, children }: Props) {
  return (
    <Group
      gap={6}
      wrap="nowrap"
      align="start"
      fz={12}
      lh="17px"
      title={title}
      {...(warns && { bg: "yellow.1", bdrs: 4, mx: -4, px: 4, py: 2 })}
    >
      <Glyph size={14} stroke={1.7} style={{ flex: "none", marginTop: 2 }} />
      <Box flex={1} miw={0} style={{ overflowWrap: "anywhere" }}>
        {children}
      </Box>
      {after}
    </Group>
  );
}

export function TextButton({ onClick, children }: { onClick: () => void; children: ReactNode }) {
  return (
    <Anchor component="button" type="button" inherit ta="left" underline="always" onClick={onClick}>
      {children}
    </Anchor>
  );
}
