import { Badge, createTheme, mergeThemeOverrides, Modal, Tooltip } from "@mantine/core";
import type { TFunction } from "i18next";

const look = createTheme({
  fontFamily: "'Narrow Hyphen', 'Inter Variable', system-ui, sans-serif",
  primaryColor: "rail",
  primaryShade: 7,
  colors: {
    rail: [
      "#eef4fc",
      "#dce8f8",
      "#b7cff0",
      "#8fb4e7",
      "#6c9bdc",
      "#4f86d0",
      "#3570bd",
      "#285ea6",
      "#1f4e8c",
      "#173c6d",
    ],
  },
  defaultRadius: "sm",
  cursorType: "pointer",
  respectReducedMotion: true,
  headings: { fontWeight: "600" },
  components: {
    Badge: Badge.extend({ defaultProps: { tt: "none" } }),
    Tooltip: Tooltip.extend({ defaultProps: { openDelay: 400, fz: "xs", multiline: true, maw: 320 } }),
    Modal: Modal.extend({ styles: { title: { fontWeight: 600 } } }),
  },
});

/** Mantine's own buttons have no names until they are given some. */
export function themeFor(t: TFunction<"common">) {
  const calendar = { defaultProps: { ariaLabels: t("calendar", { returnObjects: true }) } };
  const closable = { defaultProps: { closeButtonProps: { "aria-label": t("close") } } };
  return mergeThemeOverrides(look, {
    components: {
      Modal: closable,
      Notification: closable,
      Calendar: calendar,
      PasswordInput: { defaultProps: { visibilityToggleButtonProps: { "aria-label": t("showPassword") } } },
      InputClearButton: { defaultProps: { "aria-label": t("clear") } },
    },
  });
}
