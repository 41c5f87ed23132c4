import { Select, type SelectProps } from "@mantine/core";

export const LOCAL_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const ZONES = Intl.supportedValuesOf("timeZone");

export function ZoneSelect(props: SelectProps) {
  const data = [...new Set([LOCAL_ZONE, "UTC", props.value ?? "UTC", ...ZONES])].sort();
  return <Select data={data} searchable allowDeselect={false} {...props} />;
}
