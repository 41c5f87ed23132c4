import { Badge, Group, Text, UnstyledButton } from "@mantine/core";
import { IconArrowBackUp, IconPencil, IconTrash } from "@tabler/icons-react";
import { useEffect, useRef } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor, useInheritance } from "@/features/editing";
import { calendarText } from "@/timetable/datedCalendars";
import { touchedDates } from "@/timetable/inheritance";
import type { Possession } from "@/timetable/model";
import { readTypedTime } from "@/timetable/retiming";
import { DAY, dayFrom, formatClock, formatDuration, formatTime, modulo, parseTime } from "@/timetable/times";
import { placeOf } from "@/timetable/words";
import { Cell } from "@/ui/Cell";
import { formatDates } from "@/ui/dates";
import { IconButton } from "@/ui/IconButton";
import { usePossessionEdits } from "./edits";
import { endText, kindOf } from "./form";
import { countJourneys, type Hit } from "./hits";
import { openPossession } from "./selection";

interface Props {
  possession: Possession;
  hits: readonly Hit[] | undefined;
  current: boolean;
  onSelect: () => void;
}

export function PossessionRow({ possession, hits, current, onSelect }: Props) {
  const { t } = useTranslation(["possessions", "trains"]);
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  const { retime, remove, restore } = usePossessionEdits();
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => void (current && row.current?.scrollIntoView({ block: "nearest" })), [current]);

  const place = placeOf(timetable, possession);
  const here = inheritance?.isInherited("possessions", possession.id)
    ? touchedDates(timetable, inheritance.dates, possession)
    : null;
  const isLifted = here?.length === 0;
  const isLiftedHere = [...timetable.cancellations.values()].some(
    (each) =>
      each.possession === possession.id && inheritance && !inheritance.isInherited("cancellations", each.id),
  );
  const [start, end] = [parseTime(possession.start), parseTime(possession.end)];

  function enter(field: "start" | "end", text: string) {
    const time = readTypedTime(text, dayFrom(field === "end" ? start + 1 : start - modulo(start, DAY)));
    if (time === null) return t("trains:notATime");
    if (field === "end" ? time <= start : time >= end) return t("form.backwards");
    retime(possession, { [field]: formatTime(time) });
  }

  const kind = kindOf(possession);
  const left = countJourneys(hits ?? [], "runs");
  const all = countJourneys(hits ?? []);
  return (
    <tr ref={row} aria-current={current} style={{ scrollMarginTop: 24 }}>
      <th scope="row">
        <Group gap={6} wrap="nowrap">
          <UnstyledButton
            fz="inherit"
            fw={500}
            maw={280}
            td={isLifted ? "line-through" : undefined}
            onClick={onSelect}
          >
            <Text inherit truncate title={possession.name ?? undefined}>
              {[place, possession.name].filter(Boolean).join(" · ")}
            </Text>
          </UnstyledButton>
          {(here || possession.instead_of) && (
            <Badge size="xs" variant="default" fz={10} fw={400} miw="max-content">
              {t(isLifted ? "lifted" : here ? "inherited" : "changedHere")}
            </Badge>
          )}
        </Group>
      </th>
      <td>
        {t(`kinds.${kind === "slow" && possession.track != null ? "slowTrack" : kind}`, {
          track: possession.track,
          time: formatDuration(possession.extra_time ?? 0),
        })}
      </td>
      {(["start", "end"] as const).map((field) => (
        <td key={field} style={{ width: 72 }}>
          <Cell
            value={field === "start" ? formatClock(start) : endText(start, end)}
            label={`${t(`columns.${field}`)}, ${place}`}
            column={field}
            readOnly={!canEdit || isLifted}
            onEnter={(text) => enter(field, text)}
          />
        </td>
      ))}
      <td>{here ? here.length > 0 && formatDates(here) : calendarText(timetable, possession.calendar)}</td>
      <td>
        {hits && !isLifted && (
          <UnstyledButton fz="inherit" c={left ? "red.9" : "dimmed"} onClick={onSelect}>
            {t(
              !all ? "hits.nobody" : !left ? "hits.allMended" : left < all ? "hits.someLeft" : "hits.count",
              {
                count: all,
                left,
              },
            )}
          </UnstyledButton>
        )}
      </td>
      <td>
        {canEdit && (
          <Group gap={0} wrap="nowrap" justify="end">
            {isLiftedHere && (
              <IconButton
                size="sm"
                icon={IconArrowBackUp}
                label={t("commands.restore", { place })}
                onClick={() => restore(possession)}
              />
            )}
            {!isLifted && (
              <>
                <IconButton
                  size="sm"
                  icon={IconPencil}
                  label={t("commands.change", { place })}
                  onClick={() => openPossession(possession)}
                />
                <IconButton
                  size="sm"
                  icon={IconTrash}
                  label={t(here ? "commands.lift" : "commands.delete", { place })}
                  onClick={() => remove(possession)}
                />
              </>
            )}
          </Group>
        )}
      </td>
    </tr>
  );
}
