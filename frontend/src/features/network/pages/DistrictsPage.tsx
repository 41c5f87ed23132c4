import { IconPlus, IconTrash } from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { neighboursOf } from "@/timetable/ways";
import { IconButton } from "@/ui/IconButton";
import { useDialog } from "../dialogs/dialog";
import { DistrictDialog } from "../dialogs/DistrictDialog";
import { renameDistrict } from "../edits/stations";
import { useRevise } from "../revise";
import { byName, useTimetable } from "../scope";
import type { Column } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { Tool } from "../sheet/Tool";
import { readName } from "../units";

export function DistrictsPage() {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const { stations } = timetable;
  const revise = useRevise();
  const show = useDialog();
  const rows = useMemo(
    () =>
      byName(
        [...Map.groupBy(stations.values(), ({ district }) => district)].flatMap(([name, members]) =>
          name ? { key: name, name, keywords: members.map((each) => each.name).join(" "), members } : [],
        ),
      ),
    [stations],
  );
  const columns: Column<(typeof rows)[number]>[] = [
    {
      title: t("fields.name"),
      width: 200,
      grows: true,
      individual: true,
      text: ({ name }) => name,
      set: (revision, { name }, text) => renameDistrict(revision, name, readName(text)),
    },
    { title: t("fields.stations"), width: 80, numeric: true, text: ({ members }) => String(members.length) },
    {
      title: t("districts.ends"),
      width: 200,
      grows: true,
      text: ({ name, members }) =>
        members
          .filter(
            ({ id }) =>
              neighboursOf(timetable, id).filter((each) => stations.get(each)?.district === name).length < 2,
          )
          .map((each) => each.name)
          .join(", "),
    },
  ];

  return (
    <Sheet
      page="districts"
      rows={rows}
      columns={columns}
      tools={() => (
        <Tool
          icon={IconPlus}
          label={t("districts.assign")}
          disabled={stations.size === 0}
          onClick={() => show(<DistrictDialog districts={rows.map(({ name }) => name)} />)}
        />
      )}
      actions={{
        count: 1,
        of: ({ name }) => {
          const label = t("districts.dissolve", { name });
          return (
            <IconButton
              icon={IconTrash}
              label={label}
              onClick={() => revise(label, (revision) => renameDistrict(revision, name, null))}
            />
          );
        },
      }}
    />
  );
}
