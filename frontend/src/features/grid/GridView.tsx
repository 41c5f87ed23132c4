import { Button } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { startNewTrain, useRipple } from "@/features/trains";
import type { Conflict, Line } from "@/timetable/model";
import { trainCount } from "@/timetable/timetable";
import { Empty } from "@/ui/states";
import { ViewFrame } from "@/ui/ViewFrame";
import { useWayOfSelection } from "./cursor";
import { contextOf } from "./facts";
import { Grid } from "./Grid";
import { GridTools } from "./GridTools";
import { useTable } from "./table";

/** The timetable as a table of trains by stations. */
export function GridView({ line, conflicts }: { line: Line; conflicts: readonly Conflict[] }) {
  const { t, i18n } = useTranslation("grid");
  const { canEdit } = useEditor();
  const timetable = useDraft((draft) => draft.timetable);
  const changes = useDraft((draft) => draft.changes);
  const [ripple, setRipple] = useRipple();
  const table = useTable(line);
  useWayOfSelection(line, table);
  const context = useMemo(() => contextOf(timetable, changes, conflicts), [timetable, changes, conflicts]);
  const reason = table.hasTrains ? "otherWay" : trainCount(timetable) > 0 ? "elsewhere" : "none";
  return (
    <ViewFrame tools={<GridTools line={line} table={table} ripple={ripple} onRipple={setRipple} />}>
      {table.legs.length > 0 ? (
        <Grid key={`${i18n.language}/${line.id}`} table={table} context={context} ripple={ripple} />
      ) : (
        <Empty title={t(`empty.${reason}`)} hint={t(`empty.${reason}Hint`)}>
          {canEdit && (
            <Button size="xs" onClick={() => startNewTrain()}>
              {t("empty.add")}
            </Button>
          )}
        </Empty>
      )}
    </ViewFrame>
  );
}
