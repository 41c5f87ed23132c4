import { Button, NativeSelect } from "@mantine/core";
import { IconCalculator } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { showMinutes } from "@/timetable/amounts";
import { useAddress } from "@/ui/address";
import { useDialog } from "../dialogs/dialog";
import { FillDialog } from "../dialogs/FillDialog";
import { normIn, setNorm, type Slot } from "../edits/norms";
import { type LegRow, optionsOf, useLegsInScope, usePage, useTimetable } from "../scope";
import type { Column } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { Tool } from "../sheet/Tool";
import { optional, readMinutes, showKilometres } from "../units";
import { Refused, t } from "../words";

function directionColumns(category: string, along: boolean): Column<LegRow>[] {
  const slotOf = ({ id, forward }: LegRow): Slot => ({
    section: id,
    category,
    direction: forward === along ? "forward" : "backward",
  });
  const normOf = (row: LegRow) => normIn(row.section, slotOf(row));
  const look = { group: t(along ? "norms.along" : "norms.against"), width: 86, numeric: true };
  const times = (["pure", "start", "stop"] as const).map((part): Column<LegRow> => ({
    ...look,
    title: t(`norms.parts.${part}`),
    text: (row) => (normOf(row) ? showMinutes(normOf(row)![part] ?? 0) : ""),
    placeholder: () => (part === "pure" ? t("norms.missing") : ""),
    set(revision, row, text) {
      const norm = normIn(revision.get("sections", row.id), slotOf(row));
      const seconds = optional(readMinutes, text);
      if (part === "pure")
        setNorm(revision, slotOf(row), seconds === null ? null : { ...norm, pure: seconds });
      else if (norm) setNorm(revision, slotOf(row), { ...norm, [part]: seconds ?? 0 });
      else if (seconds) throw new Refused(t("refused.supplementAlone"));
    },
  }));
  const speed = (row: LegRow) => {
    const [metres, seconds] = [row.section.length, normOf(row)?.pure];
    return metres && seconds ? String(Math.round((metres / seconds) * 3.6)) : "";
  };
  return [...times, { ...look, width: 56, title: t("norms.speed"), text: speed }];
}

export function NormsPage() {
  const { t } = useTranslation("network");
  const { categories, sections } = useTimetable();
  const [address, go] = useAddress();
  const [, open] = usePage();
  const show = useDialog();
  const legs = useLegsInScope();
  const options = optionsOf(categories.values());
  const category =
    (options.find(({ value }) => value === address.get("category")) ?? options[0])?.value ?? "";
  const columns: Column<LegRow>[] = [
    { title: t("fields.section"), width: 200, grows: true, text: ({ name }) => name },
    {
      title: t("fields.km"),
      width: 70,
      numeric: true,
      text: ({ section }) => showKilometres(section.length),
    },
    ...directionColumns(category, true),
    ...directionColumns(category, false),
  ];
  const isFirstTime = [...sections.values()].every(({ running_times }) => !running_times);

  return (
    <Sheet
      page="norms"
      scoped
      rows={category ? legs : []}
      columns={columns}
      filter={
        category && (
          <NativeSelect
            size="xs"
            maw={220}
            aria-label={t("fields.category")}
            data={options}
            value={category}
            onChange={(event) => go({ category: event.currentTarget.value })}
          />
        )
      }
      tools={(rows) => (
        <Tool
          icon={IconCalculator}
          label={t("fill.open")}
          disabled={rows.length === 0}
          onClick={() =>
            show(<FillDialog legs={rows} categories={isFirstTime ? [...categories.keys()] : [category]} />)
          }
        />
      )}
      start={
        !category && (
          <Button size="xs" onClick={() => open("categories")}>
            {t("pages.categories")}
          </Button>
        )
      }
    />
  );
}
