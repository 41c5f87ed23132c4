import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Conflict } from "@/timetable/model";
import { Row } from "@/ui/Row";
import { SeverityIcon } from "@/ui/SeverityIcon";

interface Props {
  conflict: Conflict;
  current?: boolean;
  onClick: () => void;
}

export function ConflictRow({ conflict, current, onClick }: Props) {
  const { t, i18n } = useTranslation("conflicts");
  return (
    <Row current={current} onClick={onClick}>
      <SeverityIcon severity={conflict.severity} />
      <Text span inherit fw={500} w={i18n.language === "en" ? 128 : 160} flex="none">
        {t(`rules.${conflict.rule}`)}
      </Text>
      {conflict.message}
    </Row>
  );
}
