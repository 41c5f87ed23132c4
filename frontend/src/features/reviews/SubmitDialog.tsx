import { Alert, Group, List, NativeSelect, Text, Textarea } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useNavigate } from "react-router";
import { subjectOf } from "@/api/versions";
import { type Project, useOutline, useVariants } from "@/features/projects";
import { DateField } from "@/ui/DateField";
import { formatDates, formatMoment } from "@/ui/dates";
import { FormModal } from "@/ui/FormModal";
import { Refusal } from "@/ui/states";
import {
  type Assessment,
  isUnfinished,
  useChains,
  useLatestCommits,
  useReviewList,
  useSubmissionPreview,
  useSubmit,
} from "./queries";

interface Props {
  project: Project;
  /** Without one, the user chooses the timetable. */
  trunk?: number;
  /** The user has changes that are not committed. */
  hasChanges?: boolean;
  onClose: () => void;
}

interface Typed {
  commit?: string;
  first?: string;
  last?: string;
  message?: string;
}

export function SubmitDialog({ project, trunk: given, hasChanges, onClose }: Props) {
  const { t } = useTranslation(["reviews", "common"]);
  const navigate = useNavigate();
  const variants = useVariants(project.id).data ?? [];
  const trunks = project.branches.filter(
    ({ id, parent, archived }) =>
      id === given ||
      (parent === null && !archived && variants.find(({ branch }) => branch === id)?.state !== "past"),
  );
  const [chosen, setChosen] = useState(given ?? trunks[0]!.id);
  const [typed, setTyped] = useState<Typed>({});
  const trunk = trunks.find(({ id }) => id === chosen) ?? trunks[0]!;
  const variant = variants.find(({ branch }) => branch === trunk.id);
  const former = useReviewList(project).data?.find((each) => each.branch === trunk.id && isUnfinished(each));
  const period = useOutline(project.id).data?.period;
  const commits = useLatestCommits(trunk.id).data?.commits ?? [];
  const steps = useChains(project).data?.[trunk.kind] ?? [];
  const message = typed.message ?? former?.message ?? "";
  const what = {
    commit: typed.commit ?? commits[0]?.id ?? trunk.head,
    ...(trunk.kind === "normative" && {
      first: typed.first ?? former?.first ?? period?.first,
      last: typed.last ?? former?.last ?? period?.last,
    }),
  };
  const preview = useSubmissionPreview(trunk.id, what);
  const submit = useSubmit(trunk.id);
  const blocker = preview.error?.message ?? preview.data?.blockers[0];
  const lacksDirectorate =
    steps.includes("directorate") && !project.members.some(({ role }) => role === "directorate");
  const dateField = (name: "first" | "last") => (
    <DateField
      label={t(`submit.${name}`)}
      value={what[name] ?? null}
      minDate={period?.first}
      maxDate={period?.last}
      onChange={(date) => date && setTyped({ ...typed, [name]: date })}
    />
  );
  return (
    <FormModal
      title={
        given
          ? t("submit.titleOf", {
              name: trunk.name,
              context: trunk.kind === "normative" ? "normative" : undefined,
            })
          : t("submit.title")
      }
      action={t("submit.action")}
      size={540}
      disabled={message.trim() === "" || blocker !== undefined || submit.isPending}
      onClose={onClose}
      onSubmit={() =>
        submit.mutate(
          { ...what, message },
          {
            onSuccess({ id }) {
              onClose();
              void navigate(`/projects/${project.id}/reviews/${id}`);
            },
          },
        )
      }
    >
      {!given && (
        <NativeSelect
          label={t("submit.timetable")}
          data={trunks.map(({ id, name }) => ({ value: String(id), label: name }))}
          value={trunk.id}
          onChange={(event) => {
            setChosen(Number(event.currentTarget.value));
            setTyped({ message: typed.message });
          }}
        />
      )}
      <NativeSelect
        label={t("submit.commit")}
        description={hasChanges && t("submit.uncommitted")}
        data={commits.map((each) => ({
          value: each.id,
          label: `${formatMoment(each.time)} · ${subjectOf(each).slice(0, 60)}`,
        }))}
        value={what.commit}
        onChange={(event) => setTyped({ ...typed, commit: event.currentTarget.value })}
      />
      {variant ? (
        <Text size="sm">{t("submit.ownDates", { dates: formatDates(variant.dates) })}</Text>
      ) : (
        <Group grow align="start">
          {dateField("first")}
          {dateField("last")}
        </Group>
      )}
      <Textarea
        label={t("submit.message")}
        description={t("submit.messageHint")}
        rows={2}
        maxLength={2000}
        data-autofocus
        value={message}
        onChange={(event) => setTyped({ ...typed, message: event.currentTarget.value })}
      />
      {blocker ? (
        <Alert color="red" p="xs">
          {blocker}
        </Alert>
      ) : (
        <List fz={13} mih={40} pr="md">
          {preview.data ? <Findings found={preview.data} /> : <List.Item>{t("submit.checking")}</List.Item>}
          <List.Item>
            {t("submit.chain", {
              steps: steps
                .flatMap((step) =>
                  step === "districts" ? preview.data?.districts.join(", ") || [] : t(`chains.steps.${step}`),
                )
                .join(" → "),
            })}
          </List.Item>
          {former?.state === "open" && <List.Item>{t("submit.voids")}</List.Item>}
        </List>
      )}
      {lacksDirectorate && (
        <Alert color="yellow" p="xs">
          {t("submit.noDirectorate")}
        </Alert>
      )}
      <Refusal error={submit.error} />
    </FormModal>
  );
}

function Findings({ found }: { found: Assessment }) {
  const { t } = useTranslation("reviews");
  const { compared_with: number, error_count: errors, stale } = found;
  const others = stale.flatMap(({ release, name }) => (release === null ? [] : name));
  return (
    <>
      <List.Item>
        {number === null
          ? t("changes.first")
          : t("changes.since", { count: found.outcome.difference_count, number })}
      </List.Item>
      <List.Item c={errors ? "red.9" : undefined}>
        {errors
          ? `${t("approve.errors", { count: errors })} ${t("approve.mayNotWaive")}`
          : t("submit.noErrors")}
      </List.Item>
      {others.length > 0 && <List.Item>{t("submit.stale", { names: others.join(", ") })}</List.Item>}
      {others.length < stale.length && (
        <List.Item c="red.9">
          {t("checks.staleItself")}. {t("staleItself")}
        </List.Item>
      )}
    </>
  );
}
