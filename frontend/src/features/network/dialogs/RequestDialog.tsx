import { NativeSelect, SimpleGrid, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { showDecimal } from "@/timetable/amounts";
import type { Change, PathRequest } from "@/timetable/model";
import { isOdd, Numberer } from "@/timetable/numbering";
import { formatTime, parseTime } from "@/timetable/times";
import { addRequests, readTime } from "../edits/requests";
import { calendarOptions, optionsOf, useTimetable } from "../scope";
import { optional, readCount, readMetres, readMinutes, readName } from "../units";
import { someOf } from "../words";
import { AnyStation } from "./AnyStation";
import { EditDialog } from "./EditDialog";
import { useTyped } from "./typed";

const MOST_AT_ONCE = 500;
const HOUR = 3600;

/** One request, or several at an interval. With `like`, they repeat that one. */
export function RequestDialog({ like }: { like?: PathRequest }) {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const along = useView().line?.stations ?? [];
  const categories = optionsOf(timetable.categories.values());
  const [category, setCategory] = useState(like?.category ?? categories[0]?.value ?? "");
  const [from, setFrom] = useState(like?.from ?? along[0] ?? null);
  const [to, setTo] = useState(like?.to ?? along.at(-1) ?? null);
  const series = useTyped(
    { count: (text) => readCount(text, MOST_AT_ONCE), every: readMinutes },
    { count: "1", every: "60" },
  );
  const next = (time: string) => formatTime(parseTime(time) + (series.values?.every ?? HOUR));
  const start = useTyped(
    { earliest: (text) => readTime(text) },
    { earliest: like ? next(like.earliest) : "06:00" },
  );
  const earliest = start.values?.earliest;
  const width = like ? parseTime(like.latest) - parseTime(like.earliest) : HOUR;
  const numberer = new Numberer(timetable);
  const { values, field } = useTyped(
    {
      number: readName,
      latest: (text) => readTime(text, earliest),
      calendar: (text) => text || null,
      length: (text) => optional(readMetres, text),
    },
    {
      number: like
        ? numberer.from(like.number, isOdd(like.number))
        : numberer.next(category, along.indexOf(from ?? "") <= along.lastIndexOf(to ?? "")),
      latest: earliest && formatTime(parseTime(earliest) + width),
      calendar: like?.calendar ?? "",
      length: showDecimal(like?.length),
    },
  );

  function outlook(changes: readonly Change[]) {
    const made = changes.flatMap((change) => (change.collection === "requests" && change.after) || []);
    const isTaken = [...timetable.trains.values(), ...timetable.requests.values()].some(
      ({ number }) => number === values?.number,
    );
    return [
      t("requests.makes", {
        count: made.length,
        requests: someOf(
          made.map(({ number, earliest }) => `${number} (${earliest})`),
          5,
        ),
      }),
      isTaken && t("requests.numberTaken", { number: values?.number }),
    ];
  }

  const repeat = series.values;
  return (
    <EditDialog
      title={like ? t("requests.repeat", { number: like.number }) : t("requests.add")}
      action={t("add")}
      size={520}
      edit={
        values && repeat && earliest && from && to
          ? (revision) =>
              addRequests(
                revision,
                { ...like, pins: undefined, ...values, category, from, to, earliest },
                repeat.count,
                repeat.every,
              )
          : null
      }
      outlook={outlook}
    >
      <SimpleGrid cols={2} spacing="xs">
        <NativeSelect
          size="xs"
          label={t("fields.category")}
          data={categories}
          value={category}
          onChange={(event) => setCategory(event.currentTarget.value)}
          data-autofocus
        />
        <TextInput label={t("fields.number")} {...field("number")} />
        <AnyStation label={t("fields.from")} required value={from} onChange={setFrom} />
        <AnyStation label={t("fields.to")} required value={to} onChange={setTo} />
        <TextInput label={t("requests.notBefore")} {...start.field("earliest")} />
        <TextInput label={t("requests.notAfter")} {...field("latest")} />
        <NativeSelect label={t("fields.calendar")} data={calendarOptions(timetable)} {...field("calendar")} />
        <TextInput label={t("fields.metres")} placeholder={t("unknown")} {...field("length")} />
        <TextInput label={t("requests.count")} {...series.field("count")} />
        <TextInput label={t("requests.every")} {...series.field("every")} />
      </SimpleGrid>
    </EditDialog>
  );
}
