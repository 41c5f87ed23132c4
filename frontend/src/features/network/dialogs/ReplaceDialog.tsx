import { NativeSelect, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Revision } from "../edits/revision";
import { effectsOn } from "../revise";
import type { Option } from "../sheet/columns";
import { EditDialog } from "./EditDialog";

interface Props {
  title: string;
  text: string;
  /** What may take its place; the empty value stands for nothing. */
  options: readonly Option[];
  remove: (revision: Revision, instead: string | null) => void;
}

/** Deletes something that is in use, with another in its place. */
export function ReplaceDialog({ title, text, options, remove }: Props) {
  const { t } = useTranslation("network");
  const [instead, setInstead] = useState(options[0]?.value ?? "");
  return (
    <EditDialog
      title={title}
      action={t("delete")}
      destructive
      edit={(revision) => remove(revision, instead || null)}
      outlook={(changes) => effectsOn(changes, ["trains", "requests", "possessions"])}
    >
      <Text fz={13}>{text}</Text>
      {options.length > 0 && (
        <NativeSelect
          size="xs"
          label={t("instead")}
          data={options}
          value={instead}
          onChange={(event) => setInstead(event.currentTarget.value)}
          data-autofocus
        />
      )}
    </EditDialog>
  );
}
