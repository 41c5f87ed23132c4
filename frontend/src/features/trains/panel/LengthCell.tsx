import { Box, Group } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { metresIn } from "@/timetable/amounts";
import type { Train } from "@/timetable/model";
import { Cell } from "@/ui/Cell";
import { useTrainEdits } from "../actions";
import { editTrains } from "../commands";
import classes from "./panel.module.css";

export function LengthCell({ trains, readOnly }: { trains: readonly Train[]; readOnly: boolean }) {
  const { t } = useTranslation("trains");
  const run = useTrainEdits();
  const lengths = new Set(trains.map(({ length }) => length ?? ""));
  const value = lengths.size === 1 ? [...lengths].join() : "";

  function onEnter(text: string) {
    const length = metresIn(text);
    if (text.trim() && !length) return t("panel.notMetres");
    run(editTrains(trains, { length }));
  }

  if (readOnly && !value) return null;
  return (
    <Group gap={0} wrap="nowrap" flex="none" title={t("panel.length")}>
      <Box w={lengths.size > 1 ? 64 : 50}>
        <Cell
          value={value}
          label={t("panel.length")}
          placeholder={t(lengths.size > 1 ? "many.mixed" : "panel.noLength")}
          className={classes.amount}
          readOnly={readOnly}
          onEnter={onEnter}
        />
      </Box>
      {t("panel.metres")}
    </Group>
  );
}
