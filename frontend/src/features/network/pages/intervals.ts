import { type Interval, INTERVALS } from "../edits/stations";
import type { Column } from "../sheet/columns";
import { t } from "../words";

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
