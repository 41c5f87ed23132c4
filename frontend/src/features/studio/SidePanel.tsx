import { Tooltip, UnstyledButton } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import classes from "./Workspace.module.css";

interface Props {
  side: "left" | "right";
  children: ReactNode;
}

/** A panel beside the graph, with a thin edge that folds it away. */
export function SidePanel({ side, children }: Props) {
  const { t } = useTranslation("studio");
  const [folded, setFolded] = useLocalStorage({
    key: `nitka/folded/${side}`,
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  const Chevron = folded === (side === "left") ? IconChevronRight : IconChevronLeft;
  const label = t(folded ? "panels.show" : "panels.hide", { panel: t(`panels.${side}`) });
  return (
    <aside className={classes.side} data-side={side} aria-label={t(`panels.${side}`)}>
      {!folded && <div className={classes.sideContent}>{children}</div>}
      <Tooltip label={label} position={side === "left" ? "right" : "left"}>
        <UnstyledButton
          className={classes.edge}
          aria-label={label}
          aria-expanded={!folded}
          onClick={() => setFolded(!folded)}
        >
          <Chevron size={11} />
        </UnstyledButton>
      </Tooltip>
    </aside>
  );
}
