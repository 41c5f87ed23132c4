import { Text } from "@mantine/core";
import { IconMinus, IconPencil, IconPlus } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";

const ICONS = { added: IconPlus, changed: IconPencil, deleted: IconMinus };

/** One changed object in railway terms, for a row of a list. */
export function DifferenceText({ difference }: { difference: Schemas["Difference"] }) {
  const { t } = useTranslation("common");
  const Icon = ICONS[difference.action];
  return (
    <>
      <Icon
        role="img"
        aria-label={t(`actions.${difference.action}`)}
        size={14}
        color="var(--mantine-color-dimmed)"
        style={{ flex: "none" }}
      />
      <Text span inherit lineClamp={3} title={difference.details.join("\n")}>
        {difference.summary}
      </Text>
    </>
  );
}
