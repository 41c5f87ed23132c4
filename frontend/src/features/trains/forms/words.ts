import i18next from "@/i18n";
import { leavesAt } from "@/timetable/copies";
import type { Train } from "@/timetable/model";
import { firstNamesake } from "@/timetable/numbering";
import { arrivalOf, clockAndDay, formatDuration } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { endsOf } from "../list/listed";

export function journeyWords(timetable: Timetable, train: Train): string {
  const [from, to] = endsOf(timetable, train);
  const [departure, arrival] = [leavesAt(train), arrivalOf(train.calls.at(-1)!)];
  return i18next.t("trains:journey", {
    from,
    to,
    departure: clockAndDay(departure),
    arrival: clockAndDay(arrival),
    duration: formatDuration(arrival - departure),
  });
}

export function namesakeWords(timetable: Timetable, train: Train | null): string | undefined {
  const namesake = train && firstNamesake(timetable, train);
  return namesake ? i18next.t("trains:numbers.twice", { number: namesake.number }) : undefined;
}
