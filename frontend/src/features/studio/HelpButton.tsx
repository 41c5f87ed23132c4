import { Box, Group, Kbd, Modal, Text, Title } from "@mantine/core";
import { useDisclosure, useOs } from "@mantine/hooks";
import { IconKeyboard } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useStore } from "zustand";
import { IconButton } from "@/ui/IconButton";
import { activeShortcuts, type ShortcutGroup, useShortcuts } from "@/ui/shortcuts";

const KEY_NAMES: Record<string, string> = {
  mod: "Ctrl",
  alt: "Alt",
  shift: "Shift",
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  Delete: "Del",
  Escape: "Esc",
  Equal: "=",
  Minus: "−",
  Slash: "/",
  Comma: ",",
  Period: ".",
  BracketLeft: "[",
  BracketRight: "]",
};

const SHIFTED: Record<string, string> = { "shift+Slash": "?", "shift+Equal": "+" };

export function HelpButton() {
  const { t } = useTranslation("studio");
  const [opened, dialog] = useDisclosure();
  useShortcuts(t("keys.views"), [{ keys: ["shift+Slash", "F1"], label: t("keys.help"), run: dialog.open }]);
  return (
    <>
      <IconButton icon={IconKeyboard} label={t("keys.button")} onClick={dialog.open} />
      <Modal opened={opened} onClose={dialog.close} title={t("keys.title")} size={1120} yOffset="3vh">
        <HelpSheet />
      </Modal>
    </>
  );
}

/** Made from the shortcuts that are set up, so it cannot fall out of step with them. */
function HelpSheet() {
  const groups = new Map<string, ShortcutGroup["shortcuts"]>();
  for (const group of Object.values(useStore(activeShortcuts))) {
    if (group?.shortcuts.length)
      groups.set(group.title, [...(groups.get(group.title) ?? []), ...group.shortcuts]);
  }
  return (
    <Box style={{ columns: "3 300px", columnGap: 32 }} tabIndex={0}>
      {[...groups].map(([title, shortcuts]) => (
        <Box component="section" key={title} pb="sm" style={{ breakInside: "avoid" }}>
          <Title order={3} fz={13} mb={2}>
            {title}
          </Title>
          {shortcuts.map(({ keys, label }) => (
            <Group key={label} gap="xs" py={2} wrap="nowrap" justify="space-between">
              <Text fz={12}>{label}</Text>
              <Keys keys={keys} />
            </Group>
          ))}
        </Box>
      ))}
    </Box>
  );
}

function Keys({ keys }: { keys: readonly string[] }) {
  const names = useOs() === "macos" ? { ...KEY_NAMES, mod: "⌘", alt: "⌥" } : KEY_NAMES;
  const name = (key: string) => names[key] ?? key.replace(/^Digit/, "");
  return (
    <Group gap={3} wrap="nowrap" flex="none">
      {keys.map((combination) => (
        <Kbd key={combination} size="xs" ff="text">
          {SHIFTED[combination] ??
            combination
              .split(/(?<=.)\+/)
              .map(name)
              .join("+")}
        </Kbd>
      ))}
    </Group>
  );
}
