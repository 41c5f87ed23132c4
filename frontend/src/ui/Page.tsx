import { Anchor, Box, Container, Group, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link, useMatch } from "react-router";
import { Logo } from "./Logo";

interface Props {
  title: string;
  account: ReactNode;
  actions?: ReactNode;
  size?: "lg" | "xl";
  children: ReactNode;
}

/** The frame of every page but the graph's. */
export function Page({ title, account, actions, size = "lg", children }: Props) {
  const { t } = useTranslation("common");
  const isHome = useMatch("/");
  useDocumentTitle(t("pageTitle", { title }));
  return (
    <Box mih="100%" bg="gray.0">
      <Group
        component="header"
        h={46}
        px="sm"
        justify="space-between"
        bg="white"
        style={{ borderBottom: "var(--border)" }}
      >
        <Group gap="lg">
          <Anchor component={Link} to="/" c="dark" fw={600} underline="never">
            <Group gap={8}>
              <Logo />
              {t("product")}
            </Group>
          </Anchor>
          {!isHome && (
            <Anchor component={Link} to="/" size="sm">
              {t("toProjects")}
            </Anchor>
          )}
        </Group>
        {account}
      </Group>
      <Container component="main" size={size} py="xl">
        <Group justify="space-between" mb="lg">
          <Title order={1} size="h3">
            {title}
          </Title>
          {actions}
        </Group>
        {children}
      </Container>
    </Box>
  );
}
