import { Group } from "@mantine/core";
import { IconArrowBackUp, IconCalendarPlus, IconReplace, IconVersions } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useEditor, useInheritance } from "@/features/editing";
import { touchedDates } from "@/timetable/inheritance";
import type { Cancellation, Train } from "@/timetable/model";
import { arrivalOf, formatDuration } from "@/timetable/times";
import type { Timetable } from "@/timetable/timetable";
import { restoration } from "@/timetable/variants";
import { formatDates } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { openDialog } from "../dialogs";
import { Fact, TextButton } from "./Fact";

/** Brings back what a replacement or a cancellation stands for. */
export function useRestore() {
  const { t } = useTranslation("trains");
  const { workingCopy } = useEditor();
  return (own: Train | Cancellation, number: string) => {
    const { timetable, saved } = workingCopy.store.getState().draft!;
    const changes = restoration(timetable, saved.inheritance ?? null, [own]);
    workingCopy.run({ label: t("standing.restore", { number }), changes });
  };
}

/** How a replacement differs from its train at the end of its way. */
export function useLateness() {
  const { t } = useTranslation("trains");
  return (train: Train, replaced: Train) => {
    const [now, was] = [train.calls.at(-1)!, replaced.calls.at(-1)!];
    const seconds = arrivalOf(now) - arrivalOf(was);
    if (now.station !== was.station || train.calls[0]!.station !== replaced.calls[0]!.station)
      return t("standing.otherRoute");
    return t(`standing.${seconds > 0 ? "later" : seconds < 0 ? "earlier" : "onTime"}`, {
      time: formatDuration(seconds),
    });
  };
}

interface Props {
  timetable: Timetable;
  train: Train;
  readOnly: boolean;
}

/** Whether the train is inherited, a replacement or an extra one. */
export function Standing({ timetable, train, readOnly }: Props) {
  const { t } = useTranslation("trains");
  const inheritance = useInheritance();
  const restore = useRestore();
  const lateness = useLateness();
  const replaced = timetable.trains.get(train.replaces ?? "");
  const isInherited = inheritance?.isInherited("trains", train.id);
  const dates = inheritance ? touchedDates(timetable, inheritance.dates, train) : [];
  return (
    <>
      {isInherited ? (
        <Fact icon={IconVersions}>
          {dates.length === 0
            ? t("standing.elsewhen")
            : t(readOnly ? "standing.inheritedReadOnly" : "standing.inherited", {
                dates: formatDates(dates),
              })}
        </Fact>
      ) : replaced ? (
        <Fact
          icon={IconReplace}
          after={
            !readOnly && (
              <IconButton
                icon={IconArrowBackUp}
                size={20}
                label={t("standing.restore", replaced)}
                onClick={() => restore(train, replaced.number)}
              />
            )
          }
        >
          {t("standing.replaces", { number: replaced.number, lateness: lateness(train, replaced) })}
        </Fact>
      ) : (
        inheritance && <Fact icon={IconCalendarPlus}>{t("standing.extra")}</Fact>
      )}
      {inheritance?.kind === "daily" && !readOnly && dates.length > 0 && (
        <Group fz={12} pl={20}>
          <TextButton onClick={() => openDialog({ kind: "late" })}>{t("late.open")}</TextButton>
        </Group>
      )}
    </>
  );
}
