import { ActionIcon, type ActionIconProps, Tooltip } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";

interface Props extends ActionIconProps {
  label: string;
  icon: Icon;
  /** For a button that stays down. */
  pressed?: boolean;
  onClick: () => void;
}

/** An icon alone explains nothing, so the label is both its tip and its accessible name. */
export function IconButton({ label, icon: Glyph, pressed, ...props }: Props) {
  return (
    <Tooltip label={label}>
      <ActionIcon
        variant={pressed ? "light" : "subtle"}
        aria-pressed={pressed}
        color={pressed ? "rail" : "gray.7"}
        aria-label={label}
        bg={props.disabled ? "none" : undefined}
        {...props}
      >
        <Glyph size={17} stroke={1.7} />
      </ActionIcon>
    </Tooltip>
  );
}
