import { Select, type SelectProps } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useView } from "@/features/view";
import { byName, useTimetable } from "../scope";
import { plain } from "../words";

/** Any station of the network; those of the line in view come first. */
export function StationSelect(props: SelectProps) {
  const { t } = useTranslation("network");
  const { stations } = useTimetable();
  const { line } = useView();
  const data = useMemo(
    () =>
      [...new Set([...(line?.stations ?? []), ...byName(stations.values()).map(({ id }) => id)])].map(
        (value) => ({
          value,
          label: stations.get(value)?.name ?? value,
        }),
      ),
    [line, stations],
  );
  return (
    <Select
      size="xs"
      data={data}
      searchable
      selectFirstOptionOnChange
      allowDeselect={false}
      withAsterisk={false}
      nothingFoundMessage={t("sheet.notFound")}
      filter={({ search }) => {
        const sought = plain(search);
        return data.filter(({ label }) => plain(label).includes(sought)).slice(0, 100);
      }}
      {...props}
    />
  );
}
