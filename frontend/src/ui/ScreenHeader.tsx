import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { Logo } from "./Logo";

/** The top of a screen that fills the window. It starts with the way home. */
export function ScreenHeader({ children }: { children: ReactNode }) {
  const { t } = useTranslation("common");
  return (
    <Group
      component="header"
      h={46}
      px="sm"
      gap={8}
      wrap="nowrap"
      flex="none"
      style={{ borderBottom: "var(--border)" }}
    >
      <Link to="/" aria-label={t("toProjects")} style={{ flex: "none" }}>
        <Logo />
      </Link>
      {children}
    </Group>
  );
}
