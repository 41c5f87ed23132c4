import { SimpleGrid, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { addSection, settleHalts } from "../edits/sections";
import { useScope } from "../scope";
import { optional, readKilometres } from "../units";
import { AnyStation } from "./AnyStation";
import { EditDialog } from "./EditDialog";
import { useTyped } from "./typed";
import { useWorking } from "./working";

/** A new section between two stations that exist. */
export function JoinDialog() {
  const { t } = useTranslation("network");
  const scope = useScope();
  const [from, setFrom] = useState<string | null>(null);
  const [to, setTo] = useState<string | null>(null);
  const { values, field } = useTyped({ length: (text) => optional(readKilometres, text) }, {});
  const working = useWorking();
  return (
    <EditDialog
      title={t("sections.join")}
      action={t("add")}
      edit={
        from && to && values && working.values
          ? (revision) => {
              addSection(revision, from, to, { ...values, ...working.values });
              settleHalts(revision, [from, to]);
            }
          : null
      }
      outlook={(changes) => [
        changes.some(({ collection }) => collection === "stations") && t("sections.haltEnds"),
      ]}
      // It is on no line yet.
      onDone={() => scope.setWhole(true)}
    >
      <SimpleGrid cols={2} spacing="xs">
        <AnyStation label={t("fields.from")} required value={from} onChange={setFrom} />
        <AnyStation label={t("fields.to")} required value={to} onChange={setTo} />
        <TextInput label={t("fields.length")} placeholder={t("unknown")} {...field("length")} />
        {working.fields}
      </SimpleGrid>
    </EditDialog>
  );
}
