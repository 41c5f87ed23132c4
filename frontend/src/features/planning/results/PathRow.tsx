import { Checkbox, Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { TextButton } from "@/features/trains";
import { leavesAt } from "@/timetable/copies";
import type { Conflict } from "@/timetable/model";
import { clockAndDay, formatDuration } from "@/timetable/times";
import { stationName } from "@/timetable/timetable";
import { SeverityIcon } from "@/ui/SeverityIcon";
import { type Path, travelTime } from "../paths";

interface Props {
  path: Path;
  ticked: boolean;
  conflict: Conflict | undefined;
  /** The numbers of the ticked paths that conflict with its old path, which stays. */
  blocks: readonly string[];
  onTick: (ticked: boolean) => void;
  onShow: () => void;
}

export function PathRow({ path: { train, before, lapse }, ticked, conflict, blocks, onTick, onShow }: Props) {
  const { t } = useTranslation("planning");
  const timetable = useDraft((draft) => draft.timetable);
  const ends = [train.calls[0]!, train.calls.at(-1)!].map(({ station }) => stationName(timetable, station));
  const was =
    before && t("was", { time: clockAndDay(leavesAt(before)), duration: formatDuration(travelTime(before)) });
  const stays = !lapse && blocks.length > 0 && t("oldPathBlocks", { numbers: blocks.join(", ") });
  const note = lapse ? t(`lapses.${lapse}`) : stays || (conflict?.message ?? was);
  return (
    <Group gap={8} px={10} h={24} fz={12} wrap="nowrap">
      <Checkbox
        size="xs"
        aria-label={t("takePath", train)}
        checked={ticked}
        disabled={Boolean(lapse)}
        onChange={(event) => onTick(event.currentTarget.checked)}
      />
      <Text span inherit fw={500} miw={36} flex="none">
        <TextButton onClick={onShow}>{train.number}</TextButton>
      </Text>
      <Text span inherit truncate w={170} flex="none" title={ends.join(" → ")}>
        {ends.join(" → ")}
      </Text>
      <Text span inherit miw={40} flex="none">
        {clockAndDay(leavesAt(train))}
      </Text>
      <Text span inherit miw={76} flex="none">
        {formatDuration(travelTime(train))}
      </Text>
      {conflict && <SeverityIcon severity={conflict.severity} size={14} />}
      <Text span inherit truncate c={conflict || stays ? undefined : "dimmed"} title={note ?? undefined}>
        {note}
      </Text>
    </Group>
  );
}
