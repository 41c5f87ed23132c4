import { Select } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { subjectOf, useCommitInfo, useRecentCommits } from "@/api/versions";
import { useEditor } from "@/features/editing";
import { formatMoment } from "@/ui/dates";

const WORKING_COPY = "working-copy";

interface Props {
  label: string;
  /** A commit. Null is the working copy if that is `offered`, and otherwise no choice yet. */
  value: string | null;
  offersWorkingCopy?: boolean;
  onChange: (commit: string | null) => void;
}

/** Picks the tip of a branch or a recent commit. Older ones are picked in the history. */
export function VersionSelect({ label, value, offersWorkingCopy, onChange }: Props) {
  const { t } = useTranslation("compare");
  const { project, branch } = useEditor();
  const recent = useRecentCommits(project.id, branch.id);
  const chosen = useCommitInfo(project.id, value).data;
  const commits = new Map(
    [...(recent.data?.commits ?? []), ...(chosen ? [chosen] : [])].map((commit) => [commit.id, commit]),
  );
  const tips = Map.groupBy(
    project.branches.filter((each) => !each.archived),
    (each) => each.head,
  );
  const data = [
    ...(offersWorkingCopy ? [{ value: WORKING_COPY, label: t("workingCopy", { name: branch.name }) }] : []),
    {
      group: t("branches"),
      items: [...tips].map(([head, branches]) => ({
        value: head,
        label: t("tip", { names: branches.map(({ name }) => name).join(", ") }),
      })),
    },
    {
      group: t("commits"),
      items: [...commits.values()]
        .filter(({ id }) => !tips.has(id))
        .map((commit) => ({
          value: commit.id,
          label: `${subjectOf(commit)} · ${commit.author.name}, ${formatMoment(commit.time)}`,
        })),
    },
  ];
  return (
    <Select<string>
      size="xs"
      flex="0 1 330px"
      aria-label={label}
      placeholder={t("choose")}
      data={data}
      value={value ?? (offersWorkingCopy ? WORKING_COPY : null)}
      allowDeselect={false}
      comboboxProps={{ width: 460, position: "top-start" }}
      styles={{ input: { textOverflow: "ellipsis" } }}
      onChange={(picked) => onChange(picked === WORKING_COPY ? null : picked)}
    />
  );
}
