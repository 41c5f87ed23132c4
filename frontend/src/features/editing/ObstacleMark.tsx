import { Badge, Tooltip } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";

/** Marks a change that cannot be committed to this branch. */
export function ObstacleMark({ obstacle }: { obstacle: Schemas["Obstacle"] | undefined }) {
  const { t } = useTranslation("editing");
  if (!obstacle) return null;
  return (
    <Tooltip label={obstacle.message}>
      <Badge variant="default" size="sm" fw={500} flex="none">
        {t(`obstacles.${obstacle.code}`)}
      </Badge>
    </Tooltip>
  );
}
