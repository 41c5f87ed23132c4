import { Badge, Button, Group, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconCheck, IconHourglass } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";
import { useUser } from "@/features/accounts";
import { useEditor } from "@/features/editing";
import { notify } from "@/ui/notify";
import { Refusal } from "@/ui/states";
import { LandingForm } from "./LandingForm";
import {
  type Preview,
  type Previewing,
  type Review,
  useLanding,
  useWithdraw,
  acceptRequest,
  declineRequest,
} from "./queries";

interface Props {
  review: Review;
  preview: Preview;
  previewing: Previewing;
  onMerged: () => void;
  onClose: () => void;
}

const namesOf = (people: readonly { name: string }[]) => people.map(({ name }) => name).join(", ");

/** Where an open request stands, and the user's part in it. */
export function ReviewForm({ review, preview, previewing, onMerged, onClose }: Props) {
  const { t } = useTranslation(["merging", "common"]);
  const { project } = useEditor();
  const { request, districts } = review;
  const mayWithdraw = useUser().id === request.author.id || project.rights.includes("manage");
  const [declining, reason] = useDisclosure();
  const withdraw = useWithdraw(request.id);
  // Each closes the dialog itself: once the request is no longer open, this form is gone.
  const accept = useLanding(previewing, async ({ source_head, target_head }) => {
    const after = await acceptRequest(project.id, request.id, { source_head, target_head });
    const merged = after.request.state === "merged";
    notify(t(merged ? "review.merged" : "review.othersLeft"));
    (merged ? onMerged : onClose)();
  });
  const decline = useLanding(previewing, async (_preview, text: string) => {
    await declineRequest(project.id, request.id, text);
    onClose();
  });
  const lock = preview.obstacles.find(({ code }) => code === "stage_closed");

  if (declining) {
    return (
      <LandingForm
        label={t("review.reason")}
        message=""
        action={t("review.decline")}
        landing={decline}
        onSubmit={decline.mutate}
        onCancel={reason.close}
      />
    );
  }
  return (
    <>
      <Text size="sm" lineClamp={3}>
        <b>{t("review.asks", { name: request.author.name })}</b> {request.message}
      </Text>
      {lock && <Text size="sm">{`${lock.message} ${t("merge.locked")}`}</Text>}
      <Refusal error={accept.error} />
      <Group gap="xs" wrap="nowrap">
        <Group gap={6} flex={1}>
          {districts.map(({ name, accepted_by: accepted, deciders }) => (
            <Badge
              key={name}
              size="lg"
              fz="xs"
              fw={500}
              variant={accepted.length ? "light" : "default"}
              leftSection={accepted.length ? <IconCheck size={14} /> : <IconHourglass size={14} />}
            >
              {t(
                accepted.length
                  ? "review.acceptedBy"
                  : deciders.length
                    ? "review.waitsFor"
                    : "review.waitsForLead",
                {
                  district: name,
                  names: namesOf(accepted.length ? accepted : deciders),
                },
              )}
            </Badge>
          ))}
        </Group>
        {mayWithdraw && !review.is_up_to_me && (
          <Button
            variant="default"
            onClick={() => {
              withdraw.mutate();
              onClose();
            }}
          >
            {t("review.withdraw")}
          </Button>
        )}
        <Button component={Link} to={`/projects/${project.id}/reviews/${request.id}`} variant="subtle">
          {t("review.discuss")}
        </Button>
        <Button variant="default" onClick={onClose}>
          {t("common:close")}
        </Button>
        {review.is_up_to_me && (
          <>
            <Button variant="default" onClick={reason.open}>
              {t("review.declineAsk")}
            </Button>
            <Button disabled={lock !== undefined} loading={accept.isPending} onClick={() => accept.mutate()}>
              {t("review.accept")}
            </Button>
          </>
        )}
      </Group>
    </>
  );
}
