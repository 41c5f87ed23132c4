import "dayjs/locale/ru";
import { MantineProvider } from "@mantine/core";
import { DatesProvider } from "@mantine/dates";
import { type ReactNode, useEffect, useMemo } from "react";
import { useTranslation } from "react-i18next";
import { themeFor } from "./theme";

/** The component library's theme and dates, in the user's language. */
export function Look({ children }: { children: ReactNode }) {
  const { t, i18n } = useTranslation("common");
  const { language } = i18n;
  const theme = useMemo(() => themeFor(t), [t]);
  useEffect(() => {
    document.documentElement.lang = language;
  }, [language]);
  return (
    <MantineProvider theme={theme} forceColorScheme="light">
      <DatesProvider settings={{ locale: language }}>{children}</DatesProvider>
    </MantineProvider>
  );
}
