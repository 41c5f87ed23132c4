import "dayjs/locale/ru";
import { MantineProvider } from "@mantine/core";
import { DatesProvider } from "@mantine/dates";
import { type ReactNode, useEffect, useMemo } from "react";
import { useTranslation } from "react-i18next";
import { themeFor } from "./theme";

// The content security policy admits only styles that carry the page's nonce.
const nonce = document.querySelector<HTMLElement>("meta[property=csp-nonce]")?.nonce ?? "";
// The library that locks scrolling behind a dialog looks for it under this name.
Object.assign(window, { __webpack_nonce__: nonce });

/** The component library's theme and dates, in the user's language. */
export function Look({ children }: { children: ReactNode }) {
  const { t, i18n } = useTranslation("common");
  const { language } = i18n;
  const theme = useMemo(() => themeFor(t), [t]);
  useEffect(() => {
    document.documentElement.lang = language;
  }, [language]);
  return (
    <MantineProvider theme={theme} forceColorScheme="light" getStyleNonce={() => nonce}>
      <DatesProvider settings={{ locale: language }}>{children}</DatesProvider>
    </MantineProvider>
  );
}
