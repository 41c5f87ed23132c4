import { IconAlertCircleFilled, IconAlertTriangleFilled } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { Conflict } from "@/timetable/model";

const LOOKS = {
  error: { Icon: IconAlertCircleFilled, colour: "#d92d20" },
  warning: { Icon: IconAlertTriangleFilled, colour: "#d98200" },
};

export function SeverityIcon({ severity, size = 16 }: { severity: Conflict["severity"]; size?: number }) {
  const { t } = useTranslation("common");
  const { Icon, colour } = LOOKS[severity];
  return (
    <Icon
      role="img"
      aria-label={t(`severities.${severity}`)}
      size={size}
      color={colour}
      style={{ flex: "none" }}
    />
  );
}
