import { Select, type SelectProps } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { plain } from "./search";

/** More would make a large network's list slow; typing finds the rest. */
export const MOST_OPTIONS = 200;

/** Finds a station whatever the case and the accents of what is typed. */
export function StationSelect(props: SelectProps) {
  const { t } = useTranslation("common");
  return (
    <Select
      size="xs"
      searchable
      selectFirstOptionOnChange
      allowDeselect={false}
      withAsterisk={false}
      nothingFoundMessage={t("noStation")}
      filter={({ options, search }) => {
        const sought = plain(search);
        const found = <T extends { label: string }>(items: T[]) =>
          items.filter(({ label }) => plain(label).includes(sought)).slice(0, MOST_OPTIONS);
        return [
          ...found(options.filter((each) => "label" in each)),
          ...options.flatMap((each) => ("items" in each ? { ...each, items: found(each.items) } : [])),
        ];
      }}
      onFocus={(event) => event.currentTarget.select()}
      {...props}
    />
  );
}
