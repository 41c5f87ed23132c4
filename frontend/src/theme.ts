import { createTheme, Modal, Tooltip } from "@mantine/core";

export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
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
    Tooltip: Tooltip.extend({ defaultProps: { openDelay: 400, fz: "xs", multiline: true, maw: 320 } }),
    Modal: Modal.extend({ styles: { title: { fontWeight: 600 } } }),
  },
});
