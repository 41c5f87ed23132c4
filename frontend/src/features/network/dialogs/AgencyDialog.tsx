import { Text, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { withFields } from "@/timetable/changes";
import { useTimetable } from "../scope";
import { optional, readName, readWebAddress } from "../units";
import { EditDialog } from "./EditDialog";
import { useTyped } from "./typed";

/** Kept in the timetable, so that a release can be fetched as GTFS by a system that does not know it. */
export function AgencyDialog() {
  const { t } = useTranslation(["network", "common"]);
  const { agency } = useTimetable().header;
  const { values, field } = useTyped(
    { name: readName, url: readWebAddress, phone: (text) => optional(readName, text) },
    { name: agency?.name, url: agency?.url ?? "", phone: agency?.phone ?? "" },
  );
  return (
    <EditDialog
      title={t(agency ? "agency.change" : "agency.title")}
      action={t("common:save")}
      edit={values && ((revision) => revision.patchHeader({ agency: withFields(agency ?? values, values) }))}
    >
      <Text size="xs" c="dimmed">
        {t("agency.hint")}
      </Text>
      <TextInput label={t("fields.name")} data-autofocus {...field("name")} />
      <TextInput label={t("agency.url")} {...field("url")} />
      <TextInput label={t("agency.phone")} {...field("phone")} />
    </EditDialog>
  );
}
