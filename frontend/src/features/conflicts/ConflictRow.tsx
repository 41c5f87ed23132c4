import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import type { Conflict } from "@/timetable/model";
import { Row } from "@/ui/Row";
import { SeverityIcon } from "@/ui/SeverityIcon";

interface Props {
  conflict: Conflict;
  current?: boolean;
  /** Instead of the severity's own. */
  icon?: ReactNode;
  onClick: () => void;
}

export function ConflictRow({ conflict, current, icon, onClick }: Props) {
  const { t } = useTranslation("conflicts");
  return (
    <Row current={current} onClick={onClick}>
      {icon ?? <SeverityIcon severity={conflict.severity} />}
      <Text span inherit fw={500} w={128} flex="none">
        {t(`rules.${conflict.rule}`)}
      </Text>
      {conflict.message}
    </Row>
  );
}
