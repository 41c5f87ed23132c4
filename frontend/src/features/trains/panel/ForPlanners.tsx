import { Checkbox, Group } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { withFields } from "@/timetable/changes";
import type { Train } from "@/timetable/model";
import { useTrainEdits } from "../actions";
import { openPlanDialog } from "../asking";
import { named, replaceTrains } from "../commands";
import { Fact, TextButton } from "./Fact";

/** Keeps trains from the planners, or hands them over. */
export function ForPlanners({ trains, readOnly }: { trains: readonly Train[]; readOnly: boolean }) {
  const { t } = useTranslation("trains");
  const run = useTrainEdits();
  const count = trains.filter(({ locked }) => locked).length;
  const isAll = count === trains.length;
  if (readOnly) return isAll && <Fact icon={IconLock}>{t("planners.locked")}</Fact>;
  const label = t(isAll ? "planners.unlock" : "planners.lock", { number: named(trains) });
  return (
    <Group justify="space-between" gap="0 6px" fz={12}>
      <Checkbox
        size="xs"
        label={t("planners.locked")}
        styles={{ label: { paddingLeft: 5 } }}
        checked={isAll}
        indeterminate={count > 0 && !isAll}
        onChange={() =>
          run(replaceTrains(label, trains, (train) => withFields(train, { locked: !isAll || null })))
        }
      />
      {!isAll && <TextButton onClick={() => openPlanDialog("again")}>{t("planners.again")}</TextButton>}
    </Group>
  );
}
