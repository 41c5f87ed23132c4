import { type Command, command } from "@/features/editing";
import i18next from "@/i18n";
import { put, withFields } from "@/timetable/changes";
import type { Call, Train } from "@/timetable/model";
import { formatDuration } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { shifted } from "@/timetable/retiming";

export function replaceTrain(label: string, before: Train, after: Train): Command {
  return command(label, { collection: "trains", id: before.id, before, after });
}

export function shiftTrain(train: Train, seconds: number): Command {
  const label = i18next.t(seconds > 0 ? "trains:commands.later" : "trains:commands.earlier", {
    number: train.number,
    by: formatDuration(seconds),
  });
  return replaceTrain(label, train, shifted(train, seconds));
}

export function editTrain(train: Train, fields: Partial<Train>): Command {
  return replaceTrain(
    i18next.t("trains:commands.edit", { number: train.number }),
    train,
    withFields(train, fields),
  );
}

export function editCall(train: Train, index: number, fields: Partial<Call>): Command {
  return editTrain(train, { calls: train.calls.with(index, withFields(train.calls[index]!, fields)) });
}

/** Its cancellations go with it. */
export function deleteTrain(timetable: Timetable, train: Train): Command {
  const cancellations = [...timetable.cancellations.values()].filter((each) => each.train === train.id);
  return command(
    i18next.t("trains:commands.delete", { number: train.number }),
    ...cancellations.map(({ id }) => put(timetable, "cancellations", id, null)),
    put(timetable, "trains", train.id, null),
  );
}
