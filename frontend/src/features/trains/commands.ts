import { type Command, command } from "@/features/editing";
import i18next from "@/i18n";
import { withCall, withFields } from "@/timetable/changes";
import { deletion } from "@/timetable/copies";
import type { Call, Change, Train } from "@/timetable/model";
import { shifted } from "@/timetable/retiming";
import { formatDuration } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";

/** `2041`, or `3 trains`: the object of a command's label. */
export function named(trains: readonly Train[]): string {
  return trains.length === 1
    ? trains[0]!.number
    : i18next.t("trains:commands.trains", { count: trains.length });
}

export function changeOf(before: Train | null, after: Train): Change {
  return { collection: "trains", id: after.id, before, after };
}

export function replaceTrain(label: string, before: Train, after: Train): Command {
  return command(label, changeOf(before, after));
}

export function replaceTrains(
  label: string,
  trains: readonly Train[],
  edit: (train: Train) => Train,
): Command {
  return { label, changes: trains.map((train) => changeOf(train, edit(train))) };
}

export function addTrains(label: string, trains: readonly Train[]): Command {
  return { label, changes: trains.map((train) => changeOf(null, train)) };
}

export function shiftTrains(trains: readonly Train[], seconds: number): Command {
  const label = i18next.t(seconds > 0 ? "trains:commands.later" : "trains:commands.earlier", {
    number: named(trains),
    by: formatDuration(seconds),
  });
  return replaceTrains(label, trains, (train) => shifted(train, seconds));
}

export function editTrains(trains: readonly Train[], fields: Partial<Train>): Command {
  const label = i18next.t("trains:commands.edit", { number: named(trains) });
  return replaceTrains(label, trains, (train) => withFields(train, fields));
}

export function editCall(train: Train, index: number, fields: Partial<Call>): Command {
  return editTrains([train], { calls: withCall(train, index, fields).calls });
}

export function deleteTrains(timetable: Timetable, trains: readonly Train[]): Command {
  return {
    label: i18next.t("trains:commands.delete", { number: named(trains) }),
    changes: deletion(timetable, trains),
  };
}
