import { Group, Text } from "@mantine/core";
import { IconArrowsSplit, IconSquareRotated } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { PROBLEM_COLOURS } from "@/timetable/colours";
import type { Conflict } from "@/timetable/model";
import { Row } from "@/ui/Row";
import { Empty } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import type { Neighbour, SharedDates } from "./neighbourhood";

const ICON = { size: 16, color: PROBLEM_COLOURS.early, style: { flex: "none" } };

interface Props {
  working: readonly Neighbour[];
  sharing: readonly SharedDates[];
  active: string | null;
  onShow: (conflict: Conflict) => void;
}

export function EarlyWarningsPanel({ working, sharing, active, onShow }: Props) {
  const { t } = useTranslation("neighbours");
  const rows = [
    ...working.flatMap(({ name, clashing, early_warnings }) =>
      [...clashing, ...early_warnings].map((about) => ({ name, about, lead: t("ifBothCommit", { name }) })),
    ),
    ...sharing.flatMap(({ name, conflicts }) =>
      conflicts.map((about) => ({ name, about, lead: t("ifBothHold", { name }) })),
    ),
  ];
  const checked =
    sharing.length > 0 && t("sharesDates", { names: sharing.map(({ name }) => name).join(", ") });
  if (rows.length === 0) return <Empty title={t("none")} hint={checked || t("noneHint")} />;
  return (
    <VirtualList items={rows} label={t("earlyWarnings")} rowHeight={31}>
      {({ name, about, lead }) =>
        typeof about === "string" ? (
          <Group gap={8} px={10} py={5} fz={13} wrap="nowrap">
            <IconArrowsSplit {...ICON} />
            {t("willClash", { name, what: about })}
          </Group>
        ) : (
          <Row current={about.id === active} onClick={() => onShow(about)}>
            <IconSquareRotated {...ICON} />
            <span>
              <Text span inherit fw={500}>
                {lead}
              </Text>{" "}
              {about.message}
            </span>
          </Row>
        )
      }
    </VirtualList>
  );
}
