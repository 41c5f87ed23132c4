import { NativeSelect, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { Section } from "@/timetable/model";
import { optional, readCount, readMinutes } from "../units";
import { t } from "../words";
import { useTyped } from "./typed";

type Block = NonNullable<Section["block"]>;

export function blockOptions() {
  return (["automatic", "absolute"] as const).map((value) => ({ value, label: t(`blocks.${value}`) }));
}

/** Asks how new sections are worked. */
export function useWorking() {
  const { t } = useTranslation("network");
  const { values, field } = useTyped(
    { tracks: (text) => optional(readCount, text), block: (text) => text as Block, headway: readMinutes },
    { tracks: "1", block: "automatic", headway: "8" },
  );
  const fields = (
    <>
      <TextInput label={t("fields.sectionTracks")} placeholder={t("unknown")} {...field("tracks")} />
      <NativeSelect label={t("fields.block")} data={blockOptions()} {...field("block")} />
      <TextInput label={t("fields.headway")} {...field("headway")} />
    </>
  );
  return { values, fields };
}
