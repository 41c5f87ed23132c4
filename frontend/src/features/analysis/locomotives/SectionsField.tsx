import { Box, Button, Checkbox, Group, NativeSelect } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { useView } from "@/features/view";
import { sectionBetween, stationName } from "@/timetable/timetable";
import { pairs } from "@/timetable/ways";
import { VirtualList } from "@/ui/VirtualList";

interface Props {
  /** Null is every section, also those that are built later. */
  value: string[] | null;
  onChange: (sections: string[] | null) => void;
}

/** Sections to tick, a line at a time. Shift ticks all since the one before. */
export function SectionsField({ value, onChange }: Props) {
  const { t } = useTranslation("locomotives");
  const timetable = useDraft((draft) => draft.timetable);
  const [lineId, setLineId] = useState(useView().line?.id ?? "");
  const [last, setLast] = useState<number | null>(null);
  const line = timetable.lines.get(lineId);
  const listed = line
    ? pairs(line.stations).flatMap(([one, other]) => sectionBetween(timetable, one, other) ?? [])
    : [...timetable.sections.values()];
  const ticked = new Set(value);

  function tick(sections: readonly { id: string }[], on: boolean) {
    const next = new Set(value);
    for (const { id } of sections) next[on ? "add" : "delete"](id);
    onChange([...next]);
  }

  return (
    <>
      <Checkbox
        size="xs"
        label={t("sections.all")}
        checked={!value}
        onChange={() => onChange(value ? null : [])}
      />
      {value && (
        <>
          <Group gap="xs" wrap="nowrap">
            <NativeSelect
              size="xs"
              flex={1}
              aria-label={t("sections.line")}
              data={[
                { value: "", label: t("sections.everyLine") },
                ...[...timetable.lines.values()].map(({ id, name }) => ({ value: id, label: name })),
              ]}
              value={lineId}
              onChange={(event) => {
                setLineId(event.currentTarget.value);
                setLast(null);
              }}
            />
            {[true, false].map((on) => (
              <Button key={String(on)} size="xs" variant="default" onClick={() => tick(listed, on)}>
                {t(on ? "sections.tick" : "sections.untick")}
              </Button>
            ))}
          </Group>
          <Box h={130} pl={6} style={{ border: "var(--border)" }}>
            <VirtualList items={[...listed.entries()]} label={t("sections.list")} rowHeight={22}>
              {([index, { id, from, to }]) => (
                <Checkbox
                  size="xs"
                  py={3}
                  label={`${stationName(timetable, from)} – ${stationName(timetable, to)}`}
                  checked={ticked.has(id)}
                  onChange={({ nativeEvent, currentTarget }) => {
                    const since = (nativeEvent as MouseEvent).shiftKey ? (last ?? index) : index;
                    tick(
                      listed.slice(Math.min(since, index), Math.max(since, index) + 1),
                      currentTarget.checked,
                    );
                    setLast(index);
                  }}
                />
              )}
            </VirtualList>
          </Box>
          <Box fz={12} c="dimmed">
            {t("sections.count", { n: ticked.size, all: timetable.sections.size })}
          </Box>
        </>
      )}
    </>
  );
}
