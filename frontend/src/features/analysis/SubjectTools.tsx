import { Box, Checkbox, NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { subjectOf, useRecentCommits } from "@/api/versions";
import { useDraft, useEditor } from "@/features/editing";
import { useJobs } from "@/features/planning";
import { useAddress } from "@/ui/address";
import { DownloadButton } from "@/ui/DownloadButton";
import { formatMoment } from "@/ui/dates";
import { useWorkbookRequest } from "./queries";
import { COLOURS, IN_VIEW } from "./subject";

interface Props {
  /** The page can be of the whole network. */
  mayWiden: boolean;
  /** It always is. */
  isWhole: boolean;
  hasOwnWorkbook: boolean;
}

/** Chooses the versions and the district. The line and the date are those of the top bar. */
export function SubjectTools({ mayWiden, isWhole, hasOwnWorkbook }: Props) {
  const workbook = useWorkbookRequest();
  const { t } = useTranslation(["analysis", "common"]);
  const { project, branch, commit } = useEditor();
  const [address, go] = useAddress();
  const stations = useDraft((draft) => draft.timetable.stations);
  const districts = [...new Set([...stations.values()].flatMap(({ district }) => district || []))].sort();
  const jobs = useJobs().data?.filter((job) => job.state === "done" && job.basis === "working_copy") ?? [];
  const recent = useRecentCommits(project.id, branch.id).data?.commits ?? [];
  const tips = Map.groupBy(
    project.branches.filter(({ archived }) => !archived),
    ({ head }) => head,
  );
  const groups = {
    proposals: jobs.map((job) => ({
      value: `job-${job.id}`,
      label: `${job.title} · ${formatMoment(job.created_at)}`,
    })),
    tips: [...tips].map(([value, branches]) => ({
      value,
      label: branches.map(({ name }) => name).join(", "),
    })),
    commits: recent
      .filter(({ id }) => !tips.has(id))
      .map((each) => ({
        value: each.id,
        label: `${subjectOf(each).slice(0, 50)} · ${formatMoment(each.time)}`,
      })),
  };
  const versions = [
    { value: IN_VIEW, label: t(commit ? "versions.inView" : "versions.workingCopy") },
    ...(["proposals", "tips", "commits"] as const)
      .filter((name) => groups[name].length > 0)
      .map((name) => ({ group: t(`versions.${name}`), items: groups[name] })),
  ];
  const select = (name: "of" | "beside" | "district", colour?: string) => ({
    size: "xs",
    flex: "0 1 200px",
    "aria-label": t(`tools.${name}`),
    value: address.get(name) ?? (name === "of" ? IN_VIEW : ""),
    styles: { input: { textOverflow: "ellipsis", ...(colour && { borderLeft: `4px solid ${colour}` }) } },
    onChange: (event: { currentTarget: { value: string } }) =>
      go({ [name]: event.currentTarget.value || null }),
  });
  return (
    <>
      <NativeSelect {...select("of", COLOURS[0])} data={versions} />
      <NativeSelect
        {...select("beside", address.has("beside") ? COLOURS[1] : undefined)}
        data={[{ value: "", label: t("tools.alone") }, ...versions]}
      />
      {!isWhole && districts.length > 0 && (
        <NativeSelect
          {...select("district")}
          flex="0 1 150px"
          data={[{ value: "", label: t("tools.allDistricts") }, ...districts]}
        />
      )}
      {mayWiden && (
        <Checkbox
          size="xs"
          ml={4}
          flex="none"
          label={t("common:wholeNetwork")}
          checked={address.has("everywhere")}
          onChange={(event) => go({ everywhere: event.currentTarget.checked ? "1" : null })}
        />
      )}
      <Box flex={1} />
      {!hasOwnWorkbook && (
        <DownloadButton request={workbook} flex="none">
          {t("tools.workbook")}
        </DownloadButton>
      )}
    </>
  );
}
