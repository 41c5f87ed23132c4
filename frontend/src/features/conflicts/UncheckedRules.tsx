import { Box, List } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";

/** Each rule opens to show where it could not be checked. */
export function UncheckedRules({ rules }: { rules: readonly Schemas["UncheckedRule"][] }) {
  const { t } = useTranslation("conflicts");
  return rules.map(({ rule, count, examples }) => (
    <Box key={rule} component="details" py={4} fz="sm">
      <summary style={{ cursor: "pointer" }}>
        {t("unchecked.places", { rule: t(`rules.${rule}`), count })}
      </summary>
      <List size="xs" mt={4} ml="md">
        {examples.map((example) => (
          <List.Item key={example.place}>{example.message}</List.Item>
        ))}
        {count > examples.length && (
          <List.Item>{t("unchecked.more", { count: count - examples.length })}</List.Item>
        )}
      </List>
    </Box>
  ));
}
