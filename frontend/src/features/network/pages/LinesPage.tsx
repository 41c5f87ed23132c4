import {
  IconArrowsUpDown,
  IconClipboardText,
  IconListNumbers,
  IconPlus,
  IconTrash,
} from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { stationName } from "@/timetable/timetable";
import { lengthOf } from "@/timetable/ways";
import { IconButton } from "@/ui/IconButton";
import { useDialog } from "../dialogs/dialog";
import { LineDialog } from "../dialogs/LineDialog";
import { PasteDialog } from "../paste/PasteDialog";
import { useRevise } from "../revise";
import { byName, isJunction, useTimetable } from "../scope";
import type { Column } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { Tool } from "../sheet/Tool";
import { optional, readKilometres, showKilometres } from "../units";
import { nameColumn } from "./sharedColumns";

export function LinesPage() {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const view = useView();
  const revise = useRevise();
  const show = useDialog();
  const rows = useMemo(
    () =>
      byName(timetable.lines.values()).map((line) => {
        const names = line.stations.map((id) => stationName(timetable, id));
        return { key: line.id, name: line.name, keywords: names.join(" "), line, names };
      }),
    [timetable],
  );
  const columns: Column<(typeof rows)[number]>[] = [
    nameColumn("lines", 200),
    { title: t("lines.top"), width: 140, text: ({ names }) => names[0] ?? "" },
    { title: t("lines.bottom"), width: 140, text: ({ names }) => names.at(-1) ?? "" },
    { title: t("fields.stations"), width: 74, numeric: true, text: ({ names }) => String(names.length) },
    {
      title: t("lines.origin"),
      hint: t("lines.originHint"),
      width: 90,
      numeric: true,
      text: ({ line }) => showKilometres(line.origin ?? 0),
      set: (revision, { key }, text) =>
        revision.patch("lines", key, { origin: optional(readKilometres, text) }),
    },
    {
      title: t("fields.length"),
      width: 90,
      numeric: true,
      text: ({ line }) => showKilometres(lengthOf(timetable, line.stations) || null),
    },
    {
      title: t("lines.junctions"),
      width: 140,
      grows: true,
      text: ({ line, names }) =>
        names.filter((_, index) => isJunction(timetable, line.stations[index]!)).join(", "),
    },
  ];

  return (
    <Sheet
      page="lines"
      rows={rows}
      columns={columns}
      current={view.line?.id}
      onVisit={({ key }) => view.set({ line: key })}
      tools={() => (
        <>
          <Tool
            icon={IconPlus}
            label={t("lines.compose")}
            disabled={timetable.stations.size < 2}
            onClick={() => show(<LineDialog />)}
          />
          <Tool icon={IconClipboardText} label={t("paste.open")} onClick={() => show(<PasteDialog />)} />
        </>
      )}
      actions={{
        count: 3,
        of: ({ key, name, line }) => {
          const [reverse, remove] = [t("lines.reverse", { name }), t("deleteNamed", { name })];
          return (
            <>
              <IconButton
                icon={IconListNumbers}
                label={t("lines.edit", { name })}
                onClick={() => show(<LineDialog line={line} />)}
              />
              <IconButton
                icon={IconArrowsUpDown}
                label={reverse}
                onClick={() =>
                  revise(reverse, (revision) =>
                    revision.patch("lines", key, { stations: line.stations.toReversed() }),
                  )
                }
              />
              <IconButton
                icon={IconTrash}
                label={remove}
                onClick={() => revise(remove, (revision) => revision.remove("lines", key))}
              />
            </>
          );
        },
      }}
    />
  );
}
