import { Checkbox, Divider, Group, NumberInput, Radio, Select, Stack } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";
import { useView } from "@/features/view";
import { stationOptions } from "@/timetable/words";
import { DateField } from "@/ui/DateField";
import { ManySelect } from "@/ui/ManySelect";
import { StationSelect } from "@/ui/StationSelect";
import { type Choices, type Kind, paperKey, PAPERS, type Setup, trainsOfLine } from "./order";

interface Props {
  choices: Choices;
  choose: (fields: Partial<Choices>) => void;
}

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
const HOURS_PER_PAGE = [1, 2, 3, 4, 6, 8, 12, 24];
const AUTOMATIC = "automatic";
const PICK = { size: "xs", allowDeselect: false } as const;

function optionsOf(objects: Iterable<{ id: string; name: string }>) {
  return [...objects].map(({ id, name }) => ({ value: id, label: name }));
}

function LineField({ choices, choose }: Props) {
  const { t } = useTranslation("print");
  const { lines } = useView();
  if (lines.length < 2) return null;
  return (
    <Select
      {...PICK}
      searchable
      limit={100}
      label={t("line")}
      data={optionsOf(lines)}
      value={choices.line.id}
      onChange={(id) => choose({ line: lines.find((line) => line.id === id) ?? choices.line })}
    />
  );
}

function DayField({ choices, choose }: Props) {
  const { t } = useTranslation("print");
  const period = useDraft((draft) => draft.timetable.header.period);
  if (!period) return null;
  return (
    <DateField
      size="xs"
      clearable
      label={t("date")}
      placeholder={t("allDates")}
      minDate={period.first}
      maxDate={period.last}
      defaultDate={choices.date ?? period.first}
      value={choices.date}
      onChange={(date) => choose({ date })}
    />
  );
}

function CategoryField({ choices, choose }: Props) {
  const { t } = useTranslation("print");
  const categories = useDraft((draft) => draft.timetable.categories);
  if (categories.size < 2) return null;
  return (
    <ManySelect
      size="xs"
      label={t("categories")}
      placeholder={choices.categories.length === 0 ? t("allCategories") : undefined}
      data={optionsOf(categories.values())}
      value={choices.categories}
      onChange={(ids) => choose({ categories: ids })}
    />
  );
}

export function GraphFields(props: Props) {
  const { t } = useTranslation("print");
  const { choices, choose } = props;
  const hours = (count: number) => ({ value: String(count), label: t("hours", { count }) });
  return (
    <>
      <LineField {...props} />
      <DayField {...props} />
      <CategoryField {...props} />
      <Group grow gap="xs" align="end">
        <Select
          {...PICK}
          label={t("startHour")}
          data={HOURS.map((hour) => ({ value: String(hour), label: `${String(hour).padStart(2, "0")}:00` }))}
          value={String(choices.startHour)}
          onChange={(hour) => choose({ startHour: Number(hour) })}
        />
        <Select
          {...PICK}
          label={t("span")}
          data={HOURS.map((hour) => hours(hour + 1))}
          value={String(choices.hours)}
          onChange={(count) => choose({ hours: Number(count) })}
        />
      </Group>
      <Group grow gap="xs" align="end">
        <Select
          {...PICK}
          label={t("hoursPerPage")}
          data={[{ value: AUTOMATIC, label: t("automatic") }, ...HOURS_PER_PAGE.map(hours)]}
          value={String(choices.hoursPerPage ?? AUTOMATIC)}
          onChange={(count) => choose({ hoursPerPage: count === AUTOMATIC ? null : Number(count) })}
        />
        <NumberInput
          size="xs"
          label={t("stationsPerPage")}
          placeholder={t("automatic")}
          min={2}
          max={999}
          allowDecimal={false}
          allowNegative={false}
          hideControls
          onChange={(count) =>
            choose({ stationsPerPage: count === "" ? null : Math.min(Math.max(Number(count), 2), 999) })
          }
          defaultValue={choices.stationsPerPage ?? ""}
        />
      </Group>
      <Checkbox
        size="xs"
        label={t("oddDown")}
        checked={choices.oddDown}
        onChange={(event) => choose({ oddDown: event.currentTarget.checked })}
      />
    </>
  );
}

export function TrainFields(props: Props) {
  const { t } = useTranslation("print");
  const { choices, choose } = props;
  const timetable = useDraft((draft) => draft.timetable);
  const { trains } = useView();
  const all = useMemo(() => trainsOfLine(timetable, choices).length, [timetable, choices]);
  const selected =
    trains.length === 1
      ? t("trains.one", { number: trains[0]!.number })
      : t("trains.selected", { n: trains.length });
  return (
    <>
      <Radio.Group
        size="xs"
        label={t("trains.title")}
        value={choices.trains ? "selected" : "all"}
        onChange={(value) => choose({ trains: value === "all" ? null : trains.map(({ id }) => id) })}
      >
        <Stack gap={8} mt={6}>
          <Radio
            value="selected"
            label={selected}
            disabled={trains.length === 0}
            description={trains.length === 0 && t("trains.hint")}
          />
          <Radio value="all" label={t("trains.all", { n: all })} />
        </Stack>
      </Radio.Group>
      {!choices.trains && <LineField {...props} />}
      <DayField {...props} />
      {!choices.trains && <CategoryField {...props} />}
    </>
  );
}

export function StationFields(props: Props) {
  const { t } = useTranslation("print");
  const { choices, choose } = props;
  const timetable = useDraft((draft) => draft.timetable);
  const options = useMemo(() => stationOptions(timetable, choices.line), [timetable, choices.line]);
  return (
    <>
      <StationSelect
        label={t("station")}
        data={options}
        value={choices.station}
        onChange={(station) => choose({ station })}
      />
      <DayField {...props} />
      <CategoryField {...props} />
      <Checkbox
        size="xs"
        label={t("passengerStops")}
        checked={choices.passengerStops}
        onChange={(event) => choose({ passengerStops: event.currentTarget.checked })}
      />
    </>
  );
}

interface PaperProps {
  kind: Kind;
  setup: Setup;
  onChange: (setup: Setup) => void;
}

export function PaperFields({ kind, setup, onChange }: PaperProps) {
  const { t } = useTranslation("print");
  const key = paperKey(kind);
  const change = (fields: Partial<Setup["graph"]>) =>
    onChange({ ...setup, [key]: { ...setup[key], ...fields } });
  return (
    <>
      <Divider mt={4} />
      <Group grow gap="xs" align="end">
        <Select
          {...PICK}
          label={t("paper")}
          data={PAPERS}
          value={setup[key].paper}
          onChange={(paper) => paper && change({ paper })}
        />
        <Select
          {...PICK}
          label={t("orientation")}
          data={(["landscape", "portrait"] as const).map((value) => ({ value, label: t(value) }))}
          value={setup[key].orientation}
          onChange={(orientation) => orientation && change({ orientation })}
        />
      </Group>
      {kind === "graph" && (
        <Checkbox
          size="xs"
          label={t("monochrome")}
          checked={setup.monochrome}
          onChange={(event) => onChange({ ...setup, monochrome: event.currentTarget.checked })}
        />
      )}
    </>
  );
}
