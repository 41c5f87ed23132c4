import { Badge } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Variant } from "@/features/projects";

export const needsAttention = ({ state }: Variant) => state === "stale" || state === "waiting";

/** Nothing while it is up to date, unless `always`. */
export function StateBadge({ variant, always }: { variant: Variant; always?: boolean }) {
  const { t } = useTranslation("variants");
  if (variant.state === "current" && !always) return null;
  return (
    <Badge
      size="sm"
      px={6}
      fw={500}
      miw="max-content"
      color={variant.state === "stale" ? "yellow.4" : needsAttention(variant) ? "yellow.1" : "gray.1"}
      autoContrast
    >
      {t(`states.${variant.state}`)}
    </Badge>
  );
}
