import { Button } from "@mantine/core";
import { IconTool } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useStartRepair } from "./repairs";
import { useRepairSettings } from "./settings";

interface Props {
  /** Outside a variant, the one date to repair. */
  only?: string;
  again?: boolean;
  quiet?: boolean;
}

export function RepairButton({ only, again, quiet }: Props) {
  const { t } = useTranslation("repair");
  const { run } = useRepairSettings();
  const start = useStartRepair();
  return (
    <Button
      size="compact-xs"
      h={24}
      flex="none"
      variant={quiet ? "default" : "filled"}
      leftSection={<IconTool size={14} />}
      disabled={!run}
      loading={start.isPending}
      onClick={() => start.mutate({ ...run!, only })}
    >
      {t(again ? "again" : "start")}
    </Button>
  );
}
