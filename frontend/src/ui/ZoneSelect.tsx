import { Select, type SelectProps } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { plain } from "./search";

export const LOCAL_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const ZONES = Intl.supportedValuesOf("timeZone");
const spoken = new Map<string, string>();

/** A zone's name in the user's language. Kept, as making hundreds of formats is slow. */
function spokenName(timeZone: string, language: string): string {
  const key = `${language} ${timeZone}`;
  if (!spoken.has(key) && ZONES.includes(timeZone)) {
    const parts = Intl.DateTimeFormat(language, { timeZone, timeZoneName: "longGeneric" }).formatToParts();
    spoken.set(key, parts.find(({ type }) => type === "timeZoneName")?.value ?? "");
  }
  return spoken.get(key) ?? "";
}

export function ZoneSelect(props: SelectProps) {
  const { t, i18n } = useTranslation("common");
  const data = [...new Set([LOCAL_ZONE, "UTC", props.value ?? "UTC", ...ZONES])].sort();
  function find(search: string): string[] {
    const holds = (text: string) => plain(text).includes(plain(search));
    const byId = data.filter((zone) => holds(`${zone} ${zone.replaceAll("_", " ")}`));
    return byId.length > 0 ? byId : data.filter((zone) => holds(spokenName(zone, i18n.language)));
  }
  return (
    <Select
      data={data}
      searchable
      allowDeselect={false}
      nothingFoundMessage={t("noZone")}
      filter={({ search }) => find(search).map((value) => ({ value, label: value }))}
      {...props}
    />
  );
}
