import { IconCheck, IconChecks, IconPlus, IconRowInsertBottom, IconTrash } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { showMinutes } from "@/timetable/amounts";
import type { Section } from "@/timetable/model";
import { IconButton } from "@/ui/IconButton";
import { useDialog } from "../dialogs/dialog";
import { JoinDialog } from "../dialogs/JoinDialog";
import { ReplaceDialog } from "../dialogs/ReplaceDialog";
import { InsertStationDialog } from "../dialogs/StationDialogs";
import { blockOptions } from "../dialogs/working";
import type { Revision } from "../edits/revision";
import { headwayOf, removeSection, setBlock, setHeadways, setSectionTracks } from "../edits/sections";
import { useRevise } from "../revise";
import { type LegRow, useLegsInScope, useScope, useTimetable } from "../scope";
import type { Column } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { Tool } from "../sheet/Tool";
import { optional, readCount, readKilometres, readMinutes, showKilometres } from "../units";

/** Along the row and against it; the second is null where it follows the first. */
function headwaysOf(section: Section, from: string): [number, number | null] {
  const [along, against] = [
    headwayOf(section, section.from === from),
    headwayOf(section, section.from !== from),
  ];
  return [along, against === along ? null : against];
}

/** From the revision, in which an earlier row may have changed this section with its stretch. */
function setHeadway(revision: Revision, { id, from, forward }: LegRow, which: 0 | 1, text: string) {
  const section = revision.get("sections", id);
  const [along, against] = headwaysOf(section, from).with(which, optional(readMinutes, text));
  setHeadways(revision, { id, forward }, along ?? 0, against ?? along ?? 0);
}

export function SectionsPage() {
  const { t } = useTranslation("network");
  const { stations } = useTimetable();
  const { line } = useScope();
  const rows = useLegsInScope();
  const revise = useRevise();
  const show = useDialog();
  const headway = { group: t("fields.headway"), width: 96, numeric: true };
  const columns: Column<LegRow>[] = [
    { title: t("fields.section"), width: 220, grows: true, text: ({ name }) => name },
    {
      title: t("fields.length"),
      width: 96,
      numeric: true,
      text: ({ section }) => showKilometres(section.length),
      placeholder: () => t("unknown"),
      set: (revision, { id }, text) =>
        revision.patch("sections", id, { length: optional(readKilometres, text) }),
    },
    {
      title: t("fields.tracks"),
      width: 90,
      numeric: true,
      text: ({ section }) => String(section.tracks ?? ""),
      placeholder: () => t("unknown"),
      set: (revision, { id }, text) => setSectionTracks(revision, id, optional(readCount, text)),
    },
    {
      title: t("fields.block"),
      width: 170,
      options: blockOptions(),
      text: ({ section }) => section.block ?? "automatic",
      set: (revision, { id }, text) => setBlock(revision, id, text as Section["block"]),
    },
    {
      ...headway,
      title: t("ways.along"),
      text: ({ section, from }) => showMinutes(headwaysOf(section, from)[0]),
      set: (revision, row, text) => setHeadway(revision, row, 0, text),
    },
    {
      ...headway,
      title: t("ways.against"),
      text: ({ section, from }) => showMinutes(headwaysOf(section, from)[1]),
      placeholder: () => t("sections.same"),
      set: (revision, row, text) => setHeadway(revision, row, 1, text),
    },
    {
      title: t("sections.notes"),
      width: 190,
      text: ({ section, from, to }) =>
        [
          section.assumed && t("sections.assumed"),
          [from, to].some((id) => stations.get(id)?.halt) && t("sections.stretch"),
        ]
          .filter(Boolean)
          .join(", "),
    },
  ];

  function confirm(legs: readonly LegRow[]) {
    revise(t("sections.confirmMany", { count: legs.length }), (revision) => {
      for (const { id } of legs) revision.patch("sections", id, { assumed: null });
    });
  }

  function remove({ id, name }: LegRow) {
    const title = t("deleteNamed", { name });
    show(
      <ReplaceDialog
        title={title}
        text={t("sections.removal")}
        options={[]}
        remove={(revision) => removeSection(revision, id)}
      />,
    );
  }

  return (
    <Sheet
      page="sections"
      scoped
      rows={rows}
      columns={columns}
      tools={(legs) => {
        const assumed = legs.filter(({ section }) => section.assumed);
        return (
          <>
            {assumed.length > 0 && (
              <Tool
                icon={IconChecks}
                label={t("sections.confirmMany", { count: assumed.length })}
                onClick={() => confirm(assumed)}
              />
            )}
            <Tool
              icon={IconPlus}
              label={t("sections.join")}
              disabled={stations.size < 2}
              onClick={() => show(<JoinDialog />)}
            />
          </>
        );
      }}
      actions={{
        count: 3,
        of: (row) => (
          <>
            {row.section.assumed && (
              <IconButton
                icon={IconCheck}
                label={t("sections.confirm", { name: row.name })}
                onClick={() => confirm([row])}
              />
            )}
            <IconButton
              icon={IconRowInsertBottom}
              label={t("insert.within", { name: row.name })}
              onClick={() => show(<InsertStationDialog line={line} ends={[row.from, row.to]} />)}
            />
            <IconButton
              icon={IconTrash}
              label={t("deleteNamed", { name: row.name })}
              onClick={() => remove(row)}
            />
          </>
        ),
      }}
    />
  );
}
