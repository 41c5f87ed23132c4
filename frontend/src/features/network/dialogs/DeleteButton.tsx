import { IconTrash } from "@tabler/icons-react";
import type { ComponentProps } from "react";
import { useTranslation } from "react-i18next";
import { IconButton } from "@/ui/IconButton";
import { type Edit, tryOut, useRevise } from "../revise";
import { useTimetable } from "../scope";
import { useDialog } from "./dialog";
import { ReplaceDialog } from "./ReplaceDialog";

interface Props extends Pick<ComponentProps<typeof ReplaceDialog>, "text" | "remove"> {
  name: string;
  options: () => ComponentProps<typeof ReplaceDialog>["options"];
  disabled?: boolean;
}

/** Deletes at once what nothing uses, and otherwise asks what takes its place. */
export function DeleteButton({ name, options, disabled, ...removal }: Props) {
  const { t } = useTranslation("network");
  const timetable = useTimetable();
  const revise = useRevise();
  const show = useDialog();
  const title = t("deleteNamed", { name });
  const alone: Edit = (revision) => removal.remove(revision, null);

  function start() {
    if (tryOut(timetable, alone).value?.length === 1) revise(title, alone);
    else show(<ReplaceDialog title={title} options={options()} {...removal} />);
  }

  return <IconButton icon={IconTrash} label={title} disabled={disabled} onClick={start} />;
}
