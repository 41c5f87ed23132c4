import { Badge, Box, Tabs } from "@mantine/core";
import { clamp, useLocalStorage } from "@mantine/hooks";
import { IconChevronDown, IconChevronUp } from "@tabler/icons-react";
import type { PointerEvent, ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { IconButton } from "@/ui/IconButton";
import classes from "./Workspace.module.css";

const TABS_HEIGHT = 35;

export interface Tab {
  id: string;
  label: string;
  count?: number;
  /** Of the count; grey by default. */
  colour?: string;
  /** It has a toolbar, so needs more room unless the user has set the height. */
  tall?: boolean;
  content: ReactNode;
}

interface Props {
  tabs: Tab[];
  /** Beside the tabs, so it shows even when the panel is folded. */
  aside: ReactNode;
  /** Null when it is folded away. */
  open: string | null;
  onOpen: (tab: string | null) => void;
}

export function BottomPanel({ tabs, aside, open, onOpen }: Props) {
  const { t } = useTranslation("studio");
  const [height, setHeight] = useLocalStorage<number | null>({
    key: "nitka/panel-height",
    defaultValue: null,
    getInitialValueInEffect: false,
  });

  function resize(event: PointerEvent<HTMLDivElement>) {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    setHeight(clamp(innerHeight - event.clientY - TABS_HEIGHT, 80, innerHeight * 0.6));
  }

  return (
    <Tabs value={open} onChange={onOpen} keepMounted={false} className={classes.bottom}>
      {open && (
        <div
          className={classes.grip}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={resize}
        />
      )}
      <div className={classes.tabs}>
        <Tabs.List h={TABS_HEIGHT} flex={1} pr={44} style={{ flexWrap: "nowrap" }}>
          {tabs.map(({ id, label, count, colour }) => (
            <Tabs.Tab
              key={id}
              value={id}
              fz={13}
              py={0}
              px={11}
              rightSection={
                count ? (
                  <Badge size="sm" px={6} color={colour ?? "gray.2"} autoContrast>
                    {count}
                  </Badge>
                ) : null
              }
            >
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Box pos="absolute" right={44} top={8} maw="calc(100% - 980px)">
          {aside}
        </Box>
        <IconButton
          pos="absolute"
          right={6}
          top={3}
          icon={open ? IconChevronDown : IconChevronUp}
          label={t(open ? "panels.hide" : "panels.show", { panel: t("panels.bottom") })}
          onClick={() => onOpen(open ? null : tabs[0]!.id)}
        />
      </div>
      {tabs.map(({ id, tall, content }) => (
        <Tabs.Panel
          key={id}
          value={id}
          h={height ?? (tall ? "max(170px, 25vh)" : "max(132px, 18vh)")}
          mah="60vh"
        >
          {content}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
