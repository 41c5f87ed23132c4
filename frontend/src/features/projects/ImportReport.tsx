import { List, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";

const KINDS = ["note", "skipped", "assumed"] as const;

export function ImportReport({ remarks }: { remarks: readonly Schemas["Remark"][] }) {
  const { t } = useTranslation("projects");
  return (
    <Stack gap="sm">
      {KINDS.filter((kind) => remarks.some((remark) => remark.kind === kind)).map((kind) => (
        <section key={kind}>
          <Text size="sm" fw={600} mb={2}>
            {t(`report.kinds.${kind}`)}
          </Text>
          <List size="sm" spacing={4}>
            {remarks
              .filter((remark) => remark.kind === kind)
              .map((remark, index) => (
                <List.Item key={index}>{remark.message}</List.Item>
              ))}
          </List>
        </section>
      ))}
    </Stack>
  );
}
