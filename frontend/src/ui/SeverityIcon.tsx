import { IconAlertCircleFilled, IconAlertTriangleFilled } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { PROBLEM_COLOURS } from "@/timetable/colours";
import type { Conflict } from "@/timetable/model";

const ICONS = { error: IconAlertCircleFilled, warning: IconAlertTriangleFilled };

export function SeverityIcon({ severity, size = 16 }: { severity: Conflict["severity"]; size?: number }) {
  const { t } = useTranslation("common");
  const Icon = ICONS[severity];
  return (
    <Icon
      role="img"
      aria-label={t(`severities.${severity}`)}
      size={size}
      color={PROBLEM_COLOURS[severity]}
      style={{ flex: "none" }}
    />
  );
}
