import { Button } from "@mantine/core";
import { IconUnlink } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { useAddress } from "@/ui/address";
import { Notice } from "@/ui/Notice";
import { useBrokenRotations } from "./queries";

export function BrokenRotationsNotice() {
  const { t } = useTranslation("locomotives");
  const { commit } = useEditor();
  const [address, go] = useAddress();
  const isOnItsPage = address.get("mode") === "analysis" && address.get("figures") === "locomotives";
  const isWanted = useDraft((draft) => draft.timetable.rotations.size > 0) && !commit && !isOnItsPage;
  const { data } = useBrokenRotations(isWanted);
  if (!isWanted || !data?.[0]) return null;
  return (
    <Notice icon={IconUnlink} text={`${t("notice", { count: data.length })} ${data[0].message}`}>
      <Button
        size="compact-xs"
        variant="default"
        onClick={() =>
          go({ mode: "analysis", figures: "locomotives", of: null, beside: null }, { newEntry: true })
        }
      >
        {t("show")}
      </Button>
    </Notice>
  );
}
