import { Anchor, SimpleGrid, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { useUser } from "@/features/accounts";
import { type Project, useProjects, useVariants } from "@/features/projects";
import { useReviewList } from "@/features/reviews";
import { Section } from "@/ui/Section";

/** Leads a newcomer to the four things that the demo has ready. */
export function Tour() {
  const user = useUser();
  // The demo's own are the first that its accounts were in.
  const [beingBuilt, inForce] = useProjects().data?.toSorted((a, b) => a.id - b.id) ?? [];
  return user.is_demo && beingBuilt && inForce ? <Stops {...{ beingBuilt, inForce }} /> : null;
}

function Stops({ beingBuilt, inForce }: Record<"beingBuilt" | "inForce", Project>) {
  const { t } = useTranslation("demo");
  const variant = useVariants(inForce.id).data?.toSorted((a, b) => a.branch - b.branch)[0];
  const review = useReviewList(inForce).data?.find(({ branch }) => branch === variant?.branch);
  if (!variant || !review) return null;
  const stops = [
    ["neighbour", `/projects/${beingBuilt.id}`],
    ["planner", `/projects/${beingBuilt.id}?tab=planners`],
    ["variant", `/projects/${inForce.id}?branch=${variant.branch}&date=${variant.dates[0]}&tab=possessions`],
    ["approval", `/projects/${inForce.id}/reviews/${review.id}`],
  ] as const;
  return (
    <Section title={t("title")} hint={t("hint")}>
      <SimpleGrid cols={2} spacing="lg" verticalSpacing="xs">
        {stops.map(([stop, address], index) => (
          <div key={stop}>
            <Anchor component={Link} to={address} size="sm" fw={600}>
              {index + 1}. {t(`${stop}.title`)}
            </Anchor>
            <Text fz={13}>{t(`${stop}.text`)}</Text>
          </div>
        ))}
      </SimpleGrid>
    </Section>
  );
}
