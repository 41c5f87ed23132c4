import { Box, Flex, SegmentedControl, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { fetchDifferences, useCommitQuery } from "@/api/versions";
import type { Project } from "@/features/projects";
import { DifferenceList } from "@/ui/DifferenceList";
import { Empty, Loaded } from "@/ui/states";
import type { Focus } from "./focus";
import type { Shown, Standing } from "./queries";

interface Props {
  project: Project;
  standing: Standing;
  shown: Shown;
  focus: Focus;
}

/** What the review would change, and in a later round what has been mended since the one before. */
export function Changes(props: Props) {
  const { t } = useTranslation("reviews");
  const { review, acts } = props.standing;
  const earlier = acts.findLast(
    ({ action, round }) => action === "submitted" && round < review.round,
  )?.commit;
  const [since, setSince] = useState<"round" | "release">("round");
  return (
    <Flex direction="column" h="100%">
      {earlier && (
        <SegmentedControl
          size="xs"
          m={6}
          flex="none"
          aria-label={t("tabs.changes")}
          data={(["round", "release"] as const).map((value) => ({ value, label: t(`changes.of.${value}`) }))}
          value={since}
          onChange={setSince}
        />
      )}
      {earlier && since === "round" ? <SinceRound {...props} earlier={earlier} /> : <AllChanges {...props} />}
    </Flex>
  );
}

function SinceRound({ project, shown, focus, earlier }: Props & { earlier: string }) {
  const { t } = useTranslation("reviews");
  const query = useCommitQuery(project.id, shown.commit, ["differences", earlier], (commit) =>
    fetchDifferences(project.id, earlier, commit),
  );
  return (
    <Box flex={1} mih={0}>
      <Loaded query={query}>
        {(differences) =>
          differences.length > 0 ? (
            <DifferenceList {...{ differences }} label={t("tabs.changes")} onShowTrain={focus.showTrain} />
          ) : (
            <Empty title={t("changes.sameAsBefore")} />
          )
        }
      </Loaded>
    </Box>
  );
}

function AllChanges({ standing, shown, focus }: Props) {
  const { t } = useTranslation("reviews");
  const { outcome, compared_with: number, districts } = shown;
  const isFirst = standing.review.purpose === "release" && number === null;
  return (
    <>
      <Text fz={12} px={10} py={6} bg="gray.0">
        {number !== null && `${t("changes.since", { count: outcome.difference_count, number })} `}
        {districts.length > 0 && t("changes.districts", { names: districts.join(", ") })}
        {outcome.differences.length < outcome.difference_count &&
          ` ${t("firstOnly", { count: outcome.differences.length })}`}
      </Text>
      <Box flex={1} mih={0}>
        {outcome.differences.length > 0 ? (
          <DifferenceList
            differences={outcome.differences}
            label={t("tabs.changes")}
            onShowTrain={focus.showTrain}
          />
        ) : (
          <Empty
            title={t(isFirst ? "changes.first" : "changes.none")}
            hint={isFirst ? t("changes.firstHint") : undefined}
          />
        )}
      </Box>
    </>
  );
}
