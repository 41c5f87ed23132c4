import { Anchor, Button, Table, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconRubberStamp } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { type Project, ProjectFrame, ProjectGate } from "@/features/projects";
import { Releases } from "@/features/releases";
import { Section } from "@/ui/Section";
import { Loaded } from "@/ui/states";
import { ChainTable } from "./ChainTable";
import { isUnfinished, type Review, useReviewList } from "./queries";
import { datesOf, ReviewState } from "./ReviewState";
import { SubmitDialog } from "./SubmitDialog";
import { named } from "./titles";

/** A project's reviews, its releases, and who approves what. */
export function ApprovalPage() {
  return <ProjectGate>{(project) => <Sections project={project} />}</ProjectGate>;
}

function Sections({ project }: { project: Project }) {
  const { t } = useTranslation("reviews");
  const [submitting, dialog] = useDisclosure();
  const [withFinished, finished] = useDisclosure();
  const submit = project.rights.includes("manage") && (
    <Button size="xs" leftSection={<IconRubberStamp size={16} />} onClick={dialog.open}>
      {t("submit.title")}…
    </Button>
  );
  return (
    <ProjectFrame project={project} page="approval">
      <Section title={t("list.title")} action={submit}>
        <Loaded query={useReviewList(project)}>
          {(all) => {
            const listed = withFinished ? all : all.filter(isUnfinished);
            return (
              <>
                {listed.length === 0 ? (
                  <Text fz={13} c="dimmed">
                    {t("list.none")}
                  </Text>
                ) : (
                  <ReviewTable project={project} reviews={listed} />
                )}
                {listed.length < all.length && (
                  <Button size="compact-xs" variant="subtle" mt="xs" onClick={finished.open}>
                    {t("list.finished", { count: all.length - listed.length })}
                  </Button>
                )}
              </>
            );
          }}
        </Loaded>
      </Section>
      <Releases project={project} />
      <Section title={t("chains.title")} hint={t("chains.hint")}>
        <ChainTable project={project} />
      </Section>
      {submitting && <SubmitDialog project={project} onClose={dialog.close} />}
    </ProjectFrame>
  );
}

function ReviewTable({ project, reviews }: { project: Project; reviews: readonly Review[] }) {
  const { t } = useTranslation("reviews");
  return (
    <Table fz={13} verticalSpacing={4}>
      <Table.Tbody>
        {reviews.map((review) => (
          <Table.Tr key={review.id}>
            <Table.Td>
              <Anchor component={Link} to={`/projects/${project.id}/reviews/${review.id}`} inherit>
                {t(`titles.${review.purpose}`, named(review))}
              </Anchor>
              <Text size="xs" c="dimmed" lineClamp={1}>
                {review.author.name}: {review.message}
              </Text>
            </Table.Td>
            <Table.Td w={230}>{datesOf(review)}</Table.Td>
            <Table.Td w={190}>
              <ReviewState review={review} />
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
