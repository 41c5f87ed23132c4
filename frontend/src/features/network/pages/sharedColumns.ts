import { type Interval, INTERVALS } from "../edits/stations";
import type { Column, Row } from "../sheet/columns";
import { readName } from "../units";
import { t } from "../words";

export function nameColumn(
  list: "stations" | "lines" | "categories" | "calendars",
  width: number,
): Column<Row> {
  return {
    title: t("fields.name"),
    width,
    grows: true,
    individual: true,
    text: ({ name }) => name,
    set: (revision, { key }, text) => revision.patch(list, key, { name: readName(text) }),
  };
}

export function intervalColumns<R>(
  cells: (name: Interval) => Pick<Column<R>, "text" | "set" | "applies" | "placeholder">,
): Column<R>[] {
  return INTERVALS.map((name) => ({
    group: t("intervals.title"),
    title: t(`intervals.${name}.short`),
    hint: t(`intervals.${name}.hint`),
    width: 88,
    numeric: true,
    ...cells(name),
  }));
}
