import { List, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";

const KINDS = ["note", "skipped", "assumed"] as const;

/** What an import or an export left out, guessed or noticed. */
export function Remarks({ remarks }: { remarks: readonly Schemas["Remark"][] }) {
  const { t } = useTranslation("common");
  return (
    <Stack gap="sm">
      {KINDS.filter((kind) => remarks.some((remark) => remark.kind === kind)).map((kind) => (
        <section key={kind}>
          <Text size="sm" fw={600} mb={2}>
            {t(`remarks.${kind}`)}
          </Text>
          <List fz={13} spacing={4} pr="md">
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
