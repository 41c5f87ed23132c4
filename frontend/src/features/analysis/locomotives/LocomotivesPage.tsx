import { useTranslation } from "react-i18next";
import { useDraft, useEditor } from "@/features/editing";
import { useJobsOf } from "@/features/planning";
import { Empty, Loaded } from "@/ui/states";
import { Block, Sheet, SideBySide } from "../parts";
import { COLOURS, type Side, SidesContext, useSides } from "../subject";
import { Fleet } from "./Fleet";
import { Planning } from "./Planning";
import { useSurveys } from "./queries";
import { ChartKey } from "./RotationChart";
import { Rotations } from "./Rotations";

export function LocomotivesPage() {
  const { t } = useTranslation("locomotives");
  const chosen = useSides();
  const hasRotations = useDraft((draft) => draft.timetable.rotations.size > 0);
  const job = useJobsOf("locomotives").data?.[0];
  const [first] = chosen as [Side];
  let sides = chosen;
  // Unless other versions are chosen, a proposal stands beside what it would replace.
  if (job?.state === "done" && chosen.length === 1 && !first.query.commit && !first.query.job) {
    const proposal = {
      label: t("proposal"),
      colour: COLOURS[1],
      query: { job: job.id },
      key: `${first.key}/${job.id}`,
    };
    sides = hasRotations ? [first, proposal] : [proposal];
  }
  return (
    <Sheet>
      <Planning job={job} />
      <SidesContext value={sides}>
        <Surveys />
      </SidesContext>
    </Sheet>
  );
}

function Surveys() {
  const { t } = useTranslation("locomotives");
  const { canEdit } = useEditor();
  const surveys = useSurveys();
  return (
    <Loaded query={surveys}>
      {(data) =>
        data.some(({ rotations }) => rotations.length > 0) ? (
          <>
            <Block title={t("fleet.title")} definition={t("fleet.definition")}>
              <SideBySide>{(index) => <Fleet survey={data[index]!} />}</SideBySide>
            </Block>
            <Block title={t("chart.title")} definition={t("chart.definition")} tools={<ChartKey />}>
              <SideBySide>{(index, side) => <Rotations survey={data[index]!} side={side} />}</SideBySide>
            </Block>
          </>
        ) : (
          <Empty title={t("none")} hint={t(canEdit ? "noneHint" : "readOnlyHint")} />
        )
      }
    </Loaded>
  );
}
