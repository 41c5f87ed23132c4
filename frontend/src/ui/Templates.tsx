import { Anchor, Text } from "@mantine/core";
import { Fragment } from "react";
import { useTranslation } from "react-i18next";

export const TABLE_KINDS = ["calls", "grid", "stations", "norms", "requests", "possessions"] as const;

/** Links to an example workbook of each kind. */
export function Templates() {
  const { t } = useTranslation("common");
  return (
    <Text size="xs" c="dimmed">
      {t("templates")}{" "}
      {TABLE_KINDS.map((table, index) => (
        <Fragment key={table}>
          {index > 0 && " · "}
          <Anchor inherit underline="always" download href={`/api/v1/templates/?table=${table}`}>
            {t(`tables.${table}`)}
          </Anchor>
        </Fragment>
      ))}
    </Text>
  );
}
