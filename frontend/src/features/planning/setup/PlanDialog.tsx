import { SegmentedControl, SimpleGrid, Stack, Text } from "@mantine/core";
import { type ReactNode, useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { useStore } from "zustand";
import { useDraft } from "@/features/editing";
import { findPath, openPlanDialog, asking } from "@/features/trains";
import type { PathRequest } from "@/timetable/model";
import { FormModal } from "@/ui/FormModal";
import { Refusal } from "@/ui/states";
import type { Task } from "../batches";
import { useStartJobs } from "../queries";
import { useAgainForm } from "./AgainForm";
import { useNewPathsForm } from "./NewPathsForm";
import { usePlannerChoice } from "./PlannerChoice";
import { useWaitingForm } from "./WaitingForm";

const CHOICES = ["waiting", "one", "pairs", "fit", "again"] as const;
type Choice = (typeof CHOICES)[number];

export interface Form {
  fields: ReactNode;
  /** Null while the form is incomplete. */
  task: Task | null;
  /** Instead of a task, where one path is wanted at once. */
  sought?: PathRequest;
}

const close = () => openPlanDialog(null);

/** What to lay, and with which planners. */
export function PlanDialog() {
  const opening = useStore(asking, (state) => state.dialog);
  useEffect(() => close, []);
  return opening && <OpenDialog opening={opening} />;
}

function OpenDialog({ opening }: { opening: Choice }) {
  const { t } = useTranslation("planning");
  const timetable = useDraft((draft) => draft.timetable);
  const [choice, setChoice] = useState(opening);
  const waiting = useWaitingForm(timetable);
  const again = useAgainForm(timetable);
  const fresh = useNewPathsForm(timetable, choice === "pairs" || choice === "fit" ? choice : "one");
  const { fields, task, sought } = choice === "waiting" ? waiting : choice === "again" ? again : fresh;
  const { runs, fields: planners } = usePlannerChoice();
  const start = useStartJobs();

  function submit() {
    if (sought) {
      findPath(sought);
      close();
    } else if (task && runs) start.mutate({ task, runs }, { onSuccess: close });
  }

  return (
    <FormModal
      title={t("title")}
      size={860}
      action={t(start.isPending ? "status.running" : choice === "one" ? "path.find" : "run")}
      disabled={!(sought ?? (task && runs)) || start.isPending}
      onSubmit={submit}
      onClose={close}
    >
      <SegmentedControl<Choice>
        size="xs"
        aria-label={t("what")}
        data={CHOICES.map((value) => ({ value, label: t(`kinds.${value}`) }))}
        value={choice}
        onChange={(next) => {
          setChoice(next);
          if (start.isError) start.reset();
        }}
      />
      <SimpleGrid cols={2} spacing="lg" mih={340}>
        <Stack gap="xs" miw={0}>
          {fields}
        </Stack>
        {choice === "one" ? (
          <Text fz={13} c="dimmed" mt={24}>
            {t("path.hint")}
          </Text>
        ) : (
          planners
        )}
      </SimpleGrid>
      <Refusal error={start.error} />
    </FormModal>
  );
}
