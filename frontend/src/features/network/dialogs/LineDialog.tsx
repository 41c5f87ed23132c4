import { Box, Checkbox, Group, Text, TextInput } from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconX } from "@tabler/icons-react";
import { nanoid } from "nanoid";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import type { Line } from "@/timetable/model";
import { sectionBetween, stationName } from "@/timetable/timetable";
import { pairs, wayBetween } from "@/timetable/ways";
import { IconButton } from "@/ui/IconButton";
import { Empty } from "@/ui/states";
import { VirtualList } from "@/ui/VirtualList";
import type { Revision } from "../edits/revision";
import { useTimetable } from "../scope";
import { Refused } from "../words";
import { AnyStation } from "./AnyStation";
import { EditDialog } from "./EditDialog";

/** Chooses and orders a line's stations. It changes only what the graph shows. */
export function LineDialog({ line }: { line?: Line }) {
  const { t } = useTranslation(["network", "common"]);
  const timetable = useTimetable();
  const view = useView();
  const [id] = useState(() => line?.id ?? nanoid());
  const [name, setName] = useState(line?.name ?? "");
  const [stations, setStations] = useState(line?.stations ?? []);
  const [atTop, setAtTop] = useState(false);
  const [reveal, setReveal] = useState(-1);
  const [picks, setPicks] = useState(0);
  const names = stations.map((station) => stationName(timetable, station));
  const suggested = names.length > 1 ? `${names[0]} – ${names.at(-1)}` : "";
  const isGap = ([one, other]: [string, string]) => !sectionBetween(timetable, one, other);
  const gaps = pairs(stations).filter(isGap).length;

  function add(station: string) {
    const end = stations.at(atTop ? 0 : -1);
    const way = (end && wayBetween(timetable, end, station)?.slice(1)) || [station];
    setStations(atTop ? [...way.toReversed(), ...stations] : [...stations, ...way]);
    setReveal(atTop ? 0 : stations.length + way.length - 1);
    setPicks(picks + 1);
  }

  function swap(index: number, other: number) {
    setStations(stations.with(index, stations[other]!).with(other, stations[index]!));
    setReveal(other);
  }

  function edit(revision: Revision) {
    if (pairs(stations).some(([one, other]) => one === other)) throw new Refused(t("refused.twiceRunning"));
    stations.forEach((station) => revision.get("stations", station));
    revision.put("lines", { ...revision.find("lines", id), id, name: name.trim() || suggested, stations });
  }

  return (
    <EditDialog
      title={line ? t("lines.edit", { name: line.name }) : t("lines.compose")}
      action={line ? t("common:save") : t("paste.create")}
      blocked={stations.length < 2}
      edit={edit}
      outlook={() => [gaps > 0 && t("lines.gaps", { n: gaps })]}
      onDone={() => view.set({ line: id })}
    >
      <TextInput
        size="xs"
        label={t("paste.name")}
        placeholder={suggested}
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
        data-autofocus
      />
      <AnyStation
        // Starts afresh after each pick.
        key={picks}
        autoFocus={picks > 0}
        openOnFocus={false}
        label={t(stations.length > 0 ? "lines.continueTo" : "lines.startAt")}
        onChange={(station) => station && add(station)}
      />
      <Checkbox size="xs" label={t("lines.atTop")} checked={atTop} onChange={() => setAtTop(!atTop)} />
      <Box h="clamp(160px, 100vh - 420px, 400px)" bd="var(--border)" bdrs="sm">
        {stations.length === 0 ? (
          <Empty title={t("lines.noStations")} hint={t("lines.composeHint")} />
        ) : (
          <VirtualList
            items={[...stations.keys()]}
            label={t("pages.stations")}
            rowHeight={28}
            reveal={reveal}
          >
            {(index) => {
              const name = names[index];
              return (
                <Group pl="xs" gap={0} wrap="nowrap">
                  <Text fz={13} truncate flex={1}>
                    {name}
                  </Text>
                  {index > 0 && isGap([stations[index - 1]!, stations[index]!]) && (
                    <Text fz={12} c="red.9" px="xs">
                      {t("lines.gap")}
                    </Text>
                  )}
                  <IconButton
                    icon={IconArrowUp}
                    label={t("lines.up", { name })}
                    disabled={index === 0}
                    onClick={() => swap(index, index - 1)}
                  />
                  <IconButton
                    icon={IconArrowDown}
                    label={t("lines.down", { name })}
                    disabled={index === stations.length - 1}
                    onClick={() => swap(index, index + 1)}
                  />
                  <IconButton
                    icon={IconX}
                    label={t("lines.leaveOut", { name })}
                    onClick={() => setStations(stations.toSpliced(index, 1))}
                  />
                </Group>
              );
            }}
          </VirtualList>
        )}
      </Box>
    </EditDialog>
  );
}
