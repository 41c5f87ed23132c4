import { Select, type SelectProps } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useDraft } from "@/features/editing";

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

/** Null is every day. */
export function CalendarSelect({ value, onChange, ...props }: Props<string | null>) {
  const { t } = useTranslation("trains");
  const calendars = useDraft((draft) => draft.timetable.calendars);
  return (
    <Select
      {...LOOK}
      data={[{ value: "", label: t("panel.everyDay") }, ...options(calendars)]}
      value={value === undefined ? null : (value ?? "")}
      comboboxProps={{ width: 300, position: "bottom-end" }}
      onChange={(calendar) => onChange(calendar || null)}
      {...props}
    />
  );
}
