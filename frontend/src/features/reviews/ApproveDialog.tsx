import { Alert, Checkbox, Text, Textarea } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { Schemas } from "@/api/client";
import { FormModal } from "@/ui/FormModal";
import { Refusal } from "@/ui/states";
import type { Assessment, Standing } from "./queries";
import { datesOf } from "./ReviewState";
import { named } from "./titles";

type Answers = Required<Omit<Schemas["ApprovalRequest"], "fingerprint">>;

interface Props {
  standing: Standing;
  assessment: Assessment;
  mayWaive: boolean;
  saving: { error: Error | null; isPending: boolean };
  onSubmit: (answers: Answers) => void;
  onClose: () => void;
}

export function ApproveDialog({ standing, assessment, mayWaive, saving, onSubmit, onClose }: Props) {
  const { t } = useTranslation("reviews");
  const { review, threads } = standing;
  const [answers, setAnswers] = useState<Answers>({ comment: "", waiver: "", acknowledged: [] });
  const { error_count: errors, blockers } = assessment;
  const counts = {
    warnings: assessment.warning_count,
    unchecked: assessment.unchecked.length,
    stale: assessment.stale.length,
  };
  const needed = (["warnings", "unchecked", "stale"] as const).filter((name) => counts[name] > 0);
  const unresolved = threads.filter((thread) => !thread.resolved_by).length;
  const isReady =
    blockers.length === 0 &&
    (errors === 0 || answers.waiver.trim() !== "") &&
    needed.every((name) => answers.acknowledged.includes(name));
  const words = (name: "comment" | "waiver") => ({
    rows: 2,
    maxLength: 2000,
    value: answers[name],
    onChange: (event: { currentTarget: { value: string } }) =>
      setAnswers({ ...answers, [name]: event.currentTarget.value }),
  });
  return (
    <FormModal
      title={t("approve.title", named(review))}
      action={t("approve.action")}
      size={520}
      disabled={!isReady || saving.isPending}
      onSubmit={() => onSubmit(answers)}
      onClose={onClose}
    >
      <Text size="sm">{t("approve.text", { dates: datesOf(review) })}</Text>
      {unresolved > 0 && <Text size="sm">{t("approve.unresolved", { count: unresolved })}</Text>}
      {blockers.map((blocker) => (
        <Alert key={blocker} color="red" p="xs">
          {blocker}
        </Alert>
      ))}
      {errors > 0 && (
        <Alert color="red" p="xs">
          {t("approve.errors", { count: errors })} {t(mayWaive ? "approve.mayWaive" : "approve.mayNotWaive")}
        </Alert>
      )}
      {errors > 0 && mayWaive && <Textarea label={t("approve.waiver")} {...words("waiver")} />}
      <Checkbox.Group
        value={answers.acknowledged}
        onChange={(names) => setAnswers({ ...answers, acknowledged: names as Answers["acknowledged"] })}
      >
        {needed.map((name) => (
          <Checkbox key={name} my={6} value={name} label={t(`approve.${name}`, { count: counts[name] })} />
        ))}
      </Checkbox.Group>
      <Textarea label={t("comment")} {...words("comment")} />
      <Refusal error={saving.error} />
    </FormModal>
  );
}
