import { IconAlertTriangle } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Fact, TextButton, openPlanDialog } from "@/features/trains";
import { normOf } from "@/timetable/norms";
import { stationName, type Timetable } from "@/timetable/timetable";
import { pairs } from "@/timetable/ways";
import { useAddress } from "@/ui/address";

export interface Gap {
  category: string;
  from: string;
  to: string;
}

/** The first section of the way on which a planner could not time the category. */
export function gapInNorms(timetable: Timetable, category: string, way: readonly string[]): Gap | undefined {
  const [from, to] = pairs(way).find((ends) => !normOf(timetable, category, ...ends)) ?? [];
  return from && to ? { category, from, to } : undefined;
}

export function LackingNorms({ timetable, gap }: { timetable: Timetable; gap: Gap | undefined }) {
  const { t } = useTranslation("planning");
  const [, go] = useAddress();
  if (!gap) return null;
  return (
    <Fact icon={IconAlertTriangle} warns>
      {t("noNorms", {
        category: timetable.categories.get(gap.category)?.name,
        from: stationName(timetable, gap.from),
        to: stationName(timetable, gap.to),
      })}{" "}
      <TextButton
        onClick={() => {
          openPlanDialog(null);
          go({ mode: "network", page: "norms", category: gap.category }, { newEntry: true });
        }}
      >
        {t("toNorms")}
      </TextButton>
    </Fact>
  );
}
