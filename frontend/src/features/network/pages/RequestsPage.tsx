import { IconPlus, IconRepeat, IconRoute, IconTrash } from "@tabler/icons-react";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { showDecimal, showMinutes } from "@/timetable/amounts";
import type { PathRequest } from "@/timetable/model";
import { stationName } from "@/timetable/timetable";
import { IconButton } from "@/ui/IconButton";
import { useDialog } from "../dialogs/dialog";
import { RequestDialog } from "../dialogs/RequestDialog";
import {
  editRequest,
  readDwells,
  readStation,
  readTime,
  readVia,
  setEarliest,
  showDwells,
} from "../edits/requests";
import { type Fields, type Revision, USUAL_STRETCH } from "../edits/revision";
import { useRevise } from "../revise";
import { byName, calendarOptions, optionsOf, useTimetable } from "../scope";
import type { Column, Row } from "../sheet/columns";
import { Sheet } from "../sheet/Sheet";
import { Tool } from "../sheet/Tool";
import { optional, readMetres, readMinutes, readName } from "../units";

interface RequestRow extends Row {
  request: PathRequest;
}

function setting(read: (text: string, revision: Revision, request: PathRequest) => Fields<PathRequest>) {
  return (revision: Revision, { key }: Row, text: string) =>
    editRequest(revision, key, read(text, revision, revision.get("requests", key)));
}

export function RequestsPage() {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const view = useView();
  const revise = useRevise();
  const show = useDialog();
  const nameOf = (station: string) => stationName(timetable, station);
  const rows = useMemo(
    () =>
      byName(
        [...timetable.requests.values()].map((request) => ({
          key: request.id,
          name: request.number,
          keywords: [request.from, request.to].map((id) => stationName(timetable, id)).join(" "),
          request,
        })),
      ),
    [timetable],
  );
  const time = { group: t("requests.leaves"), width: 56, numeric: true };
  const columns: Column<RequestRow>[] = [
    {
      title: t("fields.number"),
      width: 62,
      individual: true,
      text: ({ name }) => name,
      set: setting((text) => ({ number: readName(text) })),
    },
    {
      title: t("fields.category"),
      width: 112,
      options: optionsOf(timetable.categories.values()),
      text: ({ request }) => request.category,
      set: setting((category) => ({ category })),
    },
    ...(["from", "to"] as const).map((end) => ({
      title: t(`fields.${end}`),
      width: 90,
      grows: true,
      text: ({ request }: RequestRow) => nameOf(request[end]),
      set: setting((text, revision) => ({ [end]: readStation(revision, text) })),
    })),
    {
      title: t("requests.via"),
      width: 80,
      text: ({ request }) => request.via?.map(nameOf).join("; ") ?? "",
      set: setting((text, revision) => ({ via: readVia(revision, text) })),
    },
    {
      ...time,
      title: t("requests.earliest"),
      text: ({ request }) => request.earliest,
      set: (revision, { key }, text) => setEarliest(revision, key, readTime(text)),
    },
    {
      ...time,
      title: t("requests.latest"),
      text: ({ request }) => request.latest,
      set: setting((text, _, { earliest }) => ({ latest: readTime(text, earliest) })),
    },
    {
      title: t("fields.calendar"),
      width: 104,
      options: calendarOptions(timetable),
      text: ({ request }) => request.calendar ?? "",
      set: setting((text) => ({ calendar: text || null })),
    },
    {
      title: t("fields.metres"),
      width: 62,
      numeric: true,
      text: ({ request }) => showDecimal(request.length),
      set: setting((text) => ({ length: optional(readMetres, text) })),
    },
    {
      title: t("requests.dwells"),
      width: 80,
      text: ({ request }) => showDwells(request.dwells, nameOf),
      set: setting((text, revision) => ({ dwells: readDwells(revision, text) })),
    },
    {
      title: t("requests.stretch"),
      hint: t("requests.stretchHint"),
      width: 56,
      numeric: true,
      text: ({ request }) => showMinutes(request.stretch ?? USUAL_STRETCH),
      set: setting((text) => ({ stretch: optional(readMinutes, text) })),
    },
    {
      title: t("requests.state"),
      width: 84,
      text: ({ key }) => t(timetable.trains.has(key) ? "requests.laid" : "requests.waiting"),
    },
  ];

  function remove(label: string, gone: readonly Row[]) {
    revise(label, (revision) => gone.forEach(({ key }) => revision.remove("requests", key)));
  }

  return (
    <Sheet
      page="requests"
      rows={rows}
      columns={columns}
      tools={(chosen, ticked) => {
        const label = t("requests.deleteMany", { count: chosen.length });
        return (
          <>
            {ticked && <Tool icon={IconTrash} label={label} onClick={() => remove(label, chosen)} />}
            {rows.some(({ key }) => !timetable.trains.has(key)) && (
              <Tool
                icon={IconRoute}
                label={t("requests.toPlanners")}
                onClick={() => view.set({ mode: "graph", tab: "planners" })}
              />
            )}
            <Tool
              icon={IconPlus}
              label={t("requests.add")}
              disabled={timetable.categories.size === 0 || timetable.sections.size === 0}
              onClick={() => show(<RequestDialog />)}
            />
          </>
        );
      }}
      actions={{
        count: 2,
        of: (row) => {
          const label = t("requests.delete", { number: row.name });
          return (
            <>
              <IconButton
                icon={IconRepeat}
                label={t("requests.repeat", { number: row.name })}
                onClick={() => show(<RequestDialog like={row.request} />)}
              />
              <IconButton icon={IconTrash} label={label} onClick={() => remove(label, [row])} />
            </>
          );
        },
      }}
    />
  );
}
