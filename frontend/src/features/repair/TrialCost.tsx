import { Loader, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { formatNumber } from "@/ui/dates";
import type { Trial } from "./queries";

export function TrialCost({ trial }: { trial: Trial | undefined }) {
  const { t } = useTranslation("repair");
  if (trial?.error)
    return (
      <Text span inherit c="red.9" title={trial.error.message}>
        {t("trial.failed")}
      </Text>
    );
  if (!trial?.data) return <Loader size={11} role="img" aria-label={t("trial.running")} />;
  const { cost, conflicts_left: count } = trial.data;
  return (
    <Text span inherit title={t("costHint")} c={count ? "red.9" : undefined}>
      {t(count ? "trial.left" : "cost", { cost: formatNumber(cost), count })}
    </Text>
  );
}
