import { Anchor, Box, Flex, Group, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { IconChevronRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link, useParams } from "react-router";
import { AccountMenu } from "@/features/accounts";
import { type Project, ProjectGate } from "@/features/projects";
import { ScreenHeader } from "@/ui/ScreenHeader";
import { Loaded } from "@/ui/states";
import { Decision } from "./Decision";
import { type Standing, useAssessment, useMoves, useStanding } from "./queries";
import { ReviewDesk } from "./ReviewDesk";
import { datesOf, ReviewState } from "./ReviewState";
import { Signatures } from "./Signatures";
import { named } from "./titles";

/** One review, of a release or of a merge. */
export function ReviewPage() {
  const id = Number(useParams().reviewId);
  return <ProjectGate>{(project) => <Loading key={id} project={project} id={id} />}</ProjectGate>;
}

function Loading({ project, id }: { project: Project; id: number }) {
  return (
    <Loaded query={useStanding(project, id)}>{(standing) => <Screen {...{ project, standing }} />}</Loaded>
  );
}

function Screen({ project, standing }: { project: Project; standing: Standing }) {
  const { t } = useTranslation(["reviews", "common"]);
  const { review } = standing;
  const assessment = useAssessment(project, review);
  const moves = useMoves(project, review.id);
  const title = t(`titles.${review.purpose}`, named(review));
  useDocumentTitle(t("common:pageTitle", { title }));
  // One that was returned or voided is to be mended, so it opens as it is now.
  const isToMend = review.state === "declined" || review.state === "outdated";
  const version = review.purpose === "release" && !isToMend ? `&commit=${review.commit}` : "";
  return (
    <Flex direction="column" h="100%">
      <ScreenHeader>
        <Anchor component={Link} to={`/projects/${project.id}/approval`} size="sm" maw={240} truncate>
          {project.name}
        </Anchor>
        <IconChevronRight size={14} style={{ flex: "none" }} />
        <Title order={1} size="sm" lineClamp={1}>
          {title}
        </Title>
        <Text size="sm" c="dimmed" flex="none">
          {datesOf(review)}
        </Text>
        <ReviewState review={review} />
        <Box flex={1} />
        <Anchor
          component={Link}
          to={`/projects/${project.id}?branch=${review.branch}${version}`}
          size="sm"
          flex="none"
          mr="xs"
        >
          {t("openInEditor")}
        </Anchor>
        <AccountMenu />
      </ScreenHeader>
      <Flex component="main" direction="column" flex={1} mih={0}>
        <Group px="sm" py={8} wrap="nowrap" align="end" style={{ borderBottom: "var(--border)" }}>
          <Box flex={1} miw={0}>
            <Text fz={13} lineClamp={2} mb={6}>
              <b>{review.author.name}:</b> {review.message}
            </Text>
            <Signatures standing={standing} />
          </Box>
          <Decision {...{ project, standing, moves }} assessment={assessment.data} />
        </Group>
        <Box flex={1} mih={0}>
          <Loaded query={assessment}>
            {(shown) => <ReviewDesk {...{ project, standing, shown, moves }} />}
          </Loaded>
        </Box>
      </Flex>
    </Flex>
  );
}
