import { Select, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { withCall } from "@/timetable/changes";
import type { Train } from "@/timetable/model";
import { isPublicStop } from "@/timetable/partners";
import { numberAt } from "@/timetable/routes";
import { sectionBetween, stationName, type Timetable } from "@/timetable/timetable";
import { usualTrack } from "@/timetable/ways";
import { editCall } from "../commands";
import { FormDialog } from "./FormDialog";
import { namesakeWords } from "./words";

/** Offered where a section's tracks are unknown. */
const USUAL_TRACKS = 2;
const BOARDING = ["", "none", "on_request", "by_phone"] as const;

interface Props {
  timetable: Timetable;
  train: Train;
  index: number;
}

/** How the train goes on from a call: under which number, on which track, and who may get on or off. */
export function CallDialog({ timetable, train, index }: Props) {
  const { t } = useTranslation("trains");
  const call = train.calls[index]!;
  const next = train.calls[index + 1]?.station ?? call.station;
  const section = sectionBetween(timetable, call.station, next);
  const [number, setNumber] = useState(call.number ?? "");
  const [track, setTrack] = useState(String(call.section_track ?? ""));
  const count = section?.tracks ?? Math.max(USUAL_TRACKS, call.section_track ?? 0);
  const usual = usualTrack(timetable, call.station, next);
  const [boarding, setBoarding] = useState({ pickup: call.pickup, drop_off: call.drop_off });
  const carries = ["passenger", "suburban"].includes(timetable.categories.get(train.category)?.kind ?? "");
  const fields = { ...boarding, number: number.trim() || null, section_track: Number(track) || null };
  return (
    <FormDialog
      title={t("call.title", { number: train.number, station: stationName(timetable, call.station) })}
      action={t("route.action")}
      command={editCall(train, index, fields)}
      warnings={[namesakeWords(timetable, withCall(train, index, fields))]}
    >
      {(index > 0 || call.number) && (
        <TextInput
          size="xs"
          label={t("call.number")}
          placeholder={t("call.sameNumber", { number: numberAt(train, index - 1) })}
          data-autofocus
          value={number}
          onChange={(event) => setNumber(event.currentTarget.value)}
        />
      )}
      <Select
        size="xs"
        label={t("call.track", { station: stationName(timetable, next) })}
        data={[
          { value: "", label: t("call.usualTrack", { track: usual }) },
          ...Array.from({ length: count }, (_, n) => String(n + 1)),
        ]}
        allowDeselect={false}
        value={track}
        onChange={(value) => setTrack(value ?? "")}
      />
      {carries &&
        isPublicStop({ train, index }) &&
        (["pickup", "drop_off"] as const).map((name) => (
          <Select
            key={name}
            size="xs"
            label={t(`call.${name}`)}
            data={BOARDING.map((value) => ({ value, label: t(`call.boarding.${value || "free"}`) }))}
            allowDeselect={false}
            value={boarding[name] ?? ""}
            onChange={(value) => setBoarding({ ...boarding, [name]: value || null })}
          />
        ))}
    </FormDialog>
  );
}
