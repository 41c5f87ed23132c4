import { Autocomplete, SimpleGrid } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { stationName } from "@/timetable/timetable";
import { wayBetween } from "@/timetable/ways";
import type { Revision } from "../edits/revision";
import { useTimetable } from "../scope";
import { readName } from "../units";
import { Refused, someOf } from "../words";
import { AnyStation } from "./AnyStation";
import { EditDialog } from "./EditDialog";

/** Puts a run of stations in a district. */
export function DistrictDialog({ districts }: { districts: readonly string[] }) {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const along = useView().line?.stations ?? [];
  const [name, setName] = useState("");
  const [from, setFrom] = useState(along[0] ?? null);
  const [to, setTo] = useState(along.at(-1) ?? null);

  // Along the line in view if both are on it, though there may be a shorter way.
  const places = [along.indexOf(from ?? ""), along.lastIndexOf(to ?? "")];
  const run = places.includes(-1)
    ? from && to && wayBetween(timetable, from, to)
    : along.slice(Math.min(...places), Math.max(...places) + 1);
  const stations = [...new Set(run || [])];
  const others = new Set(stations.flatMap((id) => timetable.stations.get(id)?.district ?? []));
  others.delete(name.trim());

  function edit(revision: Revision) {
    if (!run)
      throw new Refused(t("refused.noRoute", { one: revision.name(from!), other: revision.name(to!) }));
    for (const id of stations) revision.patch("stations", id, { district: readName(name) });
  }

  return (
    <EditDialog
      title={t("districts.assign")}
      action={t("districts.action")}
      edit={name.trim() && from && to ? edit : null}
      outlook={() => [
        t("districts.takes", {
          n: stations.length,
          stations: someOf(stations.map((id) => stationName(timetable, id))),
        }),
        others.size > 0 && t("districts.takesFrom", { districts: someOf([...others]) }),
      ]}
    >
      <Autocomplete
        size="xs"
        label={t("fields.district")}
        required
        withAsterisk={false}
        openOnFocus={false}
        data={districts}
        value={name}
        onChange={setName}
        data-autofocus
      />
      <SimpleGrid cols={2} spacing="xs">
        <AnyStation label={t("fields.from")} required value={from} onChange={setFrom} />
        <AnyStation label={t("fields.to")} required value={to} onChange={setTo} />
      </SimpleGrid>
    </EditDialog>
  );
}
