import { List } from "@mantine/core";
import { useSet } from "@mantine/hooks";
import { IconChevronDown, IconChevronUp, IconMinus, IconPencil, IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { keyOf } from "@/timetable/changes";
import { IconButton } from "./IconButton";
import { Row } from "./Row";
import { VirtualList } from "./VirtualList";

type Difference = Schemas["Difference"];

const ICONS = { added: IconPlus, changed: IconPencil, deleted: IconMinus };

interface Props {
  differences: readonly Difference[];
  label: string;
  /** A row about a train was clicked. */
  onShowTrain?: (id: string) => void;
  before?: (difference: Difference) => ReactNode;
  after?: (difference: Difference) => ReactNode;
}

/** Changed objects in railway terms. A row whose summary leaves something out opens to show it all. */
export function DifferenceList({ differences, label, onShowTrain, before, after }: Props) {
  const { t } = useTranslation("common");
  const opened = useSet<string>();
  return (
    <VirtualList items={differences} label={label} rowHeight={31}>
      {(difference) => {
        const { action, summary, details } = difference;
        const key = keyOf(difference);
        const isOpen = opened.has(key);
        const Icon = ICONS[action];
        const toggle = () => opened.delete(key) || opened.add(key);
        const opener = details.some((detail) => !summary.includes(detail)) && (
          <IconButton
            size="sm"
            icon={isOpen ? IconChevronUp : IconChevronDown}
            label={t(isOpen ? "lessOf" : "moreOf", { what: difference.label })}
            onClick={toggle}
          />
        );
        return (
          <>
            <Row
              onClick={() =>
                onShowTrain && difference.collection === "trains"
                  ? onShowTrain(difference.id)
                  : opener && toggle()
              }
              before={before?.(difference)}
              after={
                <>
                  {opener}
                  {after?.(difference)}
                </>
              }
            >
              <Icon
                role="img"
                aria-label={t(`actions.${action}`)}
                size={14}
                color="var(--mantine-color-dimmed)"
                style={{ flex: "none" }}
              />
              {isOpen ? difference.label : summary}
            </Row>
            {isOpen && (
              <List fz={13} pl={48} pr={10} py={4} bg="gray.0">
                {details.map((detail, index) => (
                  <List.Item key={index}>{detail}</List.Item>
                ))}
              </List>
            )}
          </>
        );
      }}
    </VirtualList>
  );
}
