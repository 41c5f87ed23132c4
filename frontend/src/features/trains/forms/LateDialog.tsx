import { NativeSelect, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { command, useInheritance } from "@/features/editing";
import { useView } from "@/features/view";
import { newTrainId } from "@/timetable/copies";
import { calendarOf, datesOf } from "@/timetable/datedCalendars";
import { runningLate } from "@/timetable/diversions";
import { touchedDates } from "@/timetable/inheritance";
import type { Train } from "@/timetable/model";
import type { Timetable } from "@/timetable/timetable";
import { callOptions } from "@/timetable/words";
import { formatDate } from "@/ui/dates";
import { StationSelect } from "@/ui/StationSelect";
import { changeOf } from "../commands";
import { FormDialog } from "./FormDialog";
import { useMinutes } from "./inputs";
import { journeyWords } from "./words";

interface Props {
  timetable: Timetable;
  train: Train;
  onMade: (id: string) => void;
}

/** In a daily timetable: one journey is reported late. */
export function LateDialog({ timetable, train, onMade }: Props) {
  const { t } = useTranslation("trains");
  const inheritance = useInheritance()!;
  const dates = touchedDates(timetable, inheritance.dates, train);
  const inView = useView().date;
  const [date, setDate] = useState(dates.find((each) => each === inView) ?? dates.at(-1)!);
  const [index, setIndex] = useState(0);
  const [id] = useState(newTrainId);
  const minutes = useMinutes("30");

  const late = minutes.value ? runningLate(train, index, minutes.value) : null;
  const isOnlyJourney =
    !inheritance.isInherited("trains", train.id) && datesOf(timetable, train.calendar).length === 1;
  const calendar = calendarOf(timetable, [date], String(inheritance.trunk));
  const changes =
    late &&
    (isOnlyJourney
      ? [changeOf(train, late)]
      : [...calendar.changes, changeOf(null, { ...late, id, calendar: calendar.id, replaces: train.id })]);
  return (
    <FormDialog
      title={t("late.title", train)}
      action={t("late.action")}
      command={changes && command(t("late.title", train), ...changes)}
      outcome={late && `${journeyWords(timetable, late)} ${t("late.pinned")}`}
      onDone={() => onMade(isOnlyJourney ? train.id : id)}
    >
      {dates.length > 1 && (
        <NativeSelect
          size="xs"
          label={t("late.journey")}
          data={dates.map((value) => ({ value, label: formatDate(value, { weekday: "short" }) }))}
          value={date}
          onChange={(event) => setDate(event.currentTarget.value)}
        />
      )}
      <StationSelect
        openOnFocus={false}
        label={t("late.where")}
        data={callOptions(timetable, train)}
        value={String(index)}
        onChange={(chosen) => chosen && setIndex(Number(chosen))}
      />
      <TextInput label={t(index ? "late.arrives" : "late.leaves")} data-autofocus {...minutes.props} />
    </FormDialog>
  );
}
