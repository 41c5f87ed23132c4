import { Button } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";

interface Props {
  icon: Icon;
  label: string;
  /** The thing to do next. */
  primary?: boolean;
  disabled?: boolean;
  onClick: () => void;
}

export function Tool({ icon: Glyph, label, primary, ...props }: Props) {
  return (
    <Button
      size="xs"
      flex="none"
      variant={primary ? "filled" : "default"}
      leftSection={<Glyph size={15} />}
      {...props}
    >
      {label}
    </Button>
  );
}
