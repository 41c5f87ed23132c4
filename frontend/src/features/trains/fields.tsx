import { Select, type SelectProps } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useDraft, useInheritance } from "@/features/editing";
import { calendarText, isDated } from "@/timetable/datedCalendars";
import { formatDates } from "@/ui/dates";

type Props<T> = Omit<SelectProps, "data" | "value" | "onChange"> & {
  /** Undefined where several trains differ. */
  value: T | undefined;
  onChange: (value: T) => void;
};

const LOOK = { size: "xs", allowDeselect: false, styles: { input: { textOverflow: "ellipsis" } } } as const;

const options = (objects: ReadonlyMap<string, { id: string; name?: string | null }>) =>
  [...objects.values()].map(({ id, name }) => ({ value: id, label: name ?? id }));

export function CategorySelect({ value, onChange, ...props }: Props<string>) {
  const categories = useDraft((draft) => draft.timetable.categories);
  return (
    <Select
      {...LOOK}
      data={options(categories)}
      value={value ?? null}
      onChange={(category) => category && onChange(category)}
      {...props}
    />
  );
}

/** Null is every day, or in a variant all its dates. */
export function CalendarSelect({ value, onChange, ...props }: Props<string | null>) {
  const { t } = useTranslation("trains");
  const timetable = useDraft((draft) => draft.timetable);
  const inheritance = useInheritance();
  // A calendar that only lists dates belongs to what it was made for.
  const calendars = [...timetable.calendars.values()]
    .filter((calendar) => !isDated(calendar) || calendar.id === value)
    .map(({ id }) => ({ value: id, label: calendarText(timetable, id) }));
  const all = inheritance && !props.readOnly ? formatDates(inheritance.dates) : t("panel.everyDay");
  return (
    <Select
      {...LOOK}
      data={[{ value: "", label: all }, ...calendars]}
      value={value === undefined ? null : (value ?? "")}
      comboboxProps={{ width: 300, position: "bottom-end" }}
      onChange={(calendar) => onChange(calendar || null)}
      {...props}
    />
  );
}
