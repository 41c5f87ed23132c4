import { Grid, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { nanoid } from "nanoid";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import type { Change } from "@/timetable/model";
import { EditDialog } from "../dialogs/EditDialog";
import { useTyped } from "../dialogs/typed";
import { useWorking } from "../dialogs/working";
import { INTERVALS } from "../edits/stations";
import { useTimetable } from "../scope";
import { optional, readCount, readMinutes } from "../units";
import type { Role } from "./columns";
import { Preview } from "./Preview";
import { addLine, readStationList } from "./stationList";

export function PasteDialog() {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const view = useView();
  const [id] = useState(() => nanoid());
  const [text, setText] = useState("");
  const [roles, setRoles] = useState<(Role | null)[]>();
  const list = useMemo(() => readStationList(text, timetable, roles), [text, timetable, roles]);
  const { entries, descending } = list;
  const isSound = entries.length > 1 && entries.every(({ fault }) => !fault);
  const ends = isSound ? [entries[0]!.name, entries.at(-1)!.name] : [];
  const suggested = (descending ? ends.toReversed() : ends).join(" – ");
  const working = useWorking();
  const { values, field } = useTyped(
    {
      name: (text) => text.trim() || suggested,
      stationTracks: (text) => optional(readCount, text),
      crossing_interval: readMinutes,
      arrival_interval: readMinutes,
      track_interval: readMinutes,
    },
    { stationTracks: "2", crossing_interval: "1", arrival_interval: "3", track_interval: "2" },
  );

  function outlook(changes: readonly Change[]) {
    const added = (list: string) =>
      changes.filter(({ collection, before }) => collection === list && !before).length;
    const reused = entries.filter(({ existing }) => existing).length;
    const count = changes.filter(({ collection }) => collection === "trains").length;
    return [
      t("paste.makes", { stations: added("stations"), sections: added("sections") }),
      reused > 0 ? t("paste.reuses", { count: reused }) : timetable.stations.size > 0 && t("paste.apart"),
      descending && t("paste.turned"),
      count > 0 && t("insert.passing", { count }),
    ];
  }

  const section = working.values;
  return (
    <EditDialog
      title={t("paste.title")}
      action={t("paste.create")}
      size={1120}
      blocked={!isSound}
      edit={
        isSound && values && section
          ? (revision) => {
              const { name, stationTracks, ...intervals } = values;
              addLine(revision, id, name, list, { stationTracks, intervals, section });
            }
          : null
      }
      outlook={outlook}
      onDone={() => view.set({ line: id })}
    >
      <Grid gap="sm">
        <Grid.Col span={4}>
          <Textarea
            size="xs"
            label={t("paste.list")}
            placeholder={t("paste.example")}
            styles={{ input: { height: "calc(clamp(200px, 100vh - 460px, 420px) - 4px)", tabSize: 14 } }}
            wrap="off"
            spellCheck={false}
            value={text}
            onChange={(event) => setText(event.currentTarget.value)}
            onPaste={() => setRoles(undefined)}
            data-autofocus
          />
        </Grid.Col>
        <Grid.Col span={8} h="calc(clamp(200px, 100vh - 460px, 420px) + 21px)">
          <Preview list={list} onRoles={setRoles} />
        </Grid.Col>
      </Grid>
      <SimpleGrid cols={4} spacing="xs" verticalSpacing={6}>
        <TextInput label={t("paste.name")} placeholder={suggested} {...field("name")} />
        {working.fields}
        <TextInput label={t("paste.stationTracks")} placeholder={t("unknown")} {...field("stationTracks")} />
        {INTERVALS.map((name) => (
          <TextInput
            key={name}
            label={t(`intervals.${name}.full`)}
            title={t(`intervals.${name}.hint`)}
            {...field(name)}
          />
        ))}
      </SimpleGrid>
    </EditDialog>
  );
}
