import { useTranslation } from "react-i18next";
import { ViewStatus } from "@/ui/ViewFrame";
import { type Cell, endBefore } from "./cells";
import { textOf } from "./clipboard";
import { type Context, factsOf, nameOf, notesOn } from "./facts";

interface Props {
  context: Context;
  cell: Cell;
  problem: string | undefined;
  canEdit: boolean;
}

/** The cell in hand in words, or why an edit was refused. */
export function StatusLine({ context, cell, problem, canEdit }: Props) {
  const { t } = useTranslation("grid");
  const facts = factsOf(context, cell);
  const notes = facts ? [textOf(cell), ...notesOn(facts)] : [];
  if (canEdit && endBefore(cell)) notes.push(t("extendHint"));
  if (canEdit && facts?.passes && cell.row.field) notes.push(t("stopHint"));
  return (
    <ViewStatus problem={problem} conflicts={facts?.conflicts}>
      {[nameOf(context.timetable, cell), ...notes].join(" · ")}
    </ViewStatus>
  );
}
