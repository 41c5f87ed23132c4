import { Button, Checkbox, Fieldset, Group, Stack, Text, TextInput } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { decimal, secondsIn, showMinutes } from "@/timetable/amounts";
import { compose, put, withFields } from "@/timetable/changes";
import type { LocomotiveType } from "@/timetable/model";
import { stationName } from "@/timetable/timetable";
import { FormModal } from "@/ui/FormModal";
import { IconButton } from "@/ui/IconButton";
import { ManySelect } from "@/ui/ManySelect";
import { StationSelect } from "@/ui/StationSelect";
import { SectionsField } from "./SectionsField";

const MOST_SPEED = 500;

interface Props {
  type: LocomotiveType;
  mayEdit: boolean;
  onClose: () => void;
}

export function TypeDialog({ type, mayEdit, onClose }: Props) {
  const { t } = useTranslation("locomotives");
  const { workingCopy } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const [name, setName] = useState(type.name);
  const [turnaround, setTurnaround] = useState(showMinutes(type.turnaround ?? 0));
  const [special, setSpecial] = useState(() =>
    Object.entries(type.turnarounds ?? {})
      .filter(([station]) => timetable.stations.has(station))
      .map(([station, seconds]) => ({ station, text: showMinutes(seconds) })),
  );
  const [sections, setSections] = useState(type.sections?.filter((id) => timetable.sections.has(id)) ?? null);
  const [categories, setCategories] = useState(type.categories ?? null);
  const [runsLight, setRunsLight] = useState(type.light_speed != null);
  const [speedText, setSpeedText] = useState(String(type.light_speed ?? 60));
  const speed = decimal(speedText) ?? 0;
  const isSpeedWrong = runsLight && !(Number.isInteger(speed) && speed >= 1 && speed <= MOST_SPEED);
  const minutesError = (text: string) => secondsIn(text) === null && t("types.minutesWrong");
  const isWrong =
    !name.trim() || isSpeedWrong || [turnaround, ...special.map(({ text }) => text)].some(minutesError);
  const exists = timetable.locomotive_types.has(type.id);

  function store(label: string, after: LocomotiveType | null) {
    const changes = compose([], [put(timetable, "locomotive_types", type.id, after)]);
    if (changes.length > 0) workingCopy.run({ label, changes });
    onClose();
  }

  const save = () =>
    store(
      t("types.saved", { name }),
      withFields(type, {
        name: name.trim(),
        turnaround: secondsIn(turnaround) || null,
        turnarounds: special.length
          ? Object.fromEntries(special.map(({ station, text }) => [station, secondsIn(text)!]))
          : null,
        sections,
        categories,
        light_speed: runsLight ? speed : null,
      }),
    );

  return (
    <FormModal
      title={t(exists ? "types.edit" : "types.add")}
      size="lg"
      action={t("types.save")}
      disabled={isWrong || !mayEdit}
      aside={
        exists &&
        mayEdit && (
          <Button variant="default" c="red.9" onClick={() => store(t("types.delete"), null)}>
            {t("types.delete")}
          </Button>
        )
      }
      onSubmit={save}
      onClose={onClose}
    >
      <Fieldset variant="unstyled" disabled={!mayEdit}>
        <Stack gap="xs">
          <Group grow align="start" gap="xs">
            <TextInput
              size="xs"
              data-autofocus
              maxLength={80}
              label={t("types.name")}
              value={name}
              onChange={(event) => setName(event.currentTarget.value)}
            />
            <TextInput
              size="xs"
              inputMode="decimal"
              label={t("types.turnaround")}
              value={turnaround}
              error={minutesError(turnaround)}
              onChange={(event) => setTurnaround(event.currentTarget.value)}
            />
          </Group>
          <StationSelect
            key={special.length}
            label={t("types.special")}
            description={t("types.turnaroundHint")}
            placeholder={t("types.addStation")}
            data={[...timetable.stations.values()]
              .filter(({ id }) => !special.some(({ station }) => station === id))
              .map(({ id, name }) => ({ value: id, label: name }))}
            onChange={(station) => station && setSpecial([...special, { station, text: turnaround }])}
          />
          {special.map(({ station, text }, index) => (
            <Group key={station} gap="xs" wrap="nowrap">
              <Text fz={13} flex={1} truncate>
                {stationName(timetable, station)}
              </Text>
              <TextInput
                size="xs"
                w={160}
                inputMode="decimal"
                aria-label={t("types.turnaroundAt", { station: stationName(timetable, station) })}
                value={text}
                error={minutesError(text)}
                onChange={(event) =>
                  setSpecial(special.with(index, { station, text: event.currentTarget.value }))
                }
              />
              <IconButton
                icon={IconX}
                label={t("types.removeStation")}
                onClick={() => setSpecial(special.toSpliced(index, 1))}
              />
            </Group>
          ))}
          <ManySelect
            size="xs"
            label={t("types.categories")}
            placeholder={categories ? undefined : t("types.allCategories")}
            data={[...timetable.categories.values()].map(({ id, name }) => ({ value: id, label: name }))}
            value={categories?.filter((id) => timetable.categories.has(id)) ?? []}
            onChange={(ids) => setCategories(ids.length ? ids : null)}
          />
          <SectionsField value={sections} onChange={setSections} />
          <Checkbox
            size="xs"
            label={t("types.runsLight")}
            checked={runsLight}
            onChange={(event) => setRunsLight(event.currentTarget.checked)}
          />
          {runsLight && (
            <TextInput
              size="xs"
              w="50%"
              inputMode="numeric"
              label={t("types.speed")}
              value={speedText}
              error={isSpeedWrong && t("types.speedWrong", { most: MOST_SPEED })}
              onChange={(event) => setSpeedText(event.currentTarget.value)}
            />
          )}
        </Stack>
      </Fieldset>
    </FormModal>
  );
}
