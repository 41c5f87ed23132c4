import { Center, Group, Paper, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { LanguageSwitch } from "@/ui/LanguageSwitch";
import { Logo } from "@/ui/Logo";

/** The frame of the pages that come before signing in. */
export function Porch({ children }: { children: ReactNode }) {
  const { t } = useTranslation(["accounts", "common"]);
  useDocumentTitle(t("common:product"));
  return (
    <Center component="main" mih="100%" bg="gray.0" p="md">
      <Paper withBorder shadow="xs" radius="md" p="xl" w={400}>
        <Stack gap="md">
          <Group gap="sm" wrap="nowrap">
            <Logo size={42} />
            <div>
              <Title order={1} size="h3">
                {t("common:product")}
              </Title>
              <Text size="xs" c="dimmed">
                {t("tagline")}
              </Text>
            </div>
          </Group>
          {children}
          <Center>
            <LanguageSwitch />
          </Center>
        </Stack>
      </Paper>
    </Center>
  );
}
