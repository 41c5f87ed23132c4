import { Button, Group } from "@mantine/core";
import { IconPrinter } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { ApiError } from "@/api/client";
import type { Project } from "@/features/projects";
import { sheetAddress } from "@/features/releases";
import { ConfirmDialog } from "@/ui/ConfirmDialog";
import { notifyFailure } from "@/ui/notify";
import { ReasonDialog } from "@/ui/ReasonDialog";
import { ApproveDialog } from "./ApproveDialog";
import { type Assessment, lookAgain, type Moves, type Standing } from "./queries";
import { SubmitDialog } from "./SubmitDialog";
import { named } from "./titles";

type Move = Standing["moves"][number];

const ORDER: Move[] = ["withdraw", "resubmit", "return", "sign_off", "approve"];

interface Props {
  project: Project;
  standing: Standing;
  assessment: Assessment | undefined;
  moves: Moves;
}

/** The buttons for what the user may do now, and their dialogs. */
export function Decision({ project, standing, assessment, moves }: Props) {
  const { t } = useTranslation("reviews");
  const { review } = standing;
  const [asked, setAsked] = useState<Move | null>(null);
  const onClose = () => setAsked(null);
  const done = {
    onSuccess: onClose,
    // A decision holds only for what was read, so it cannot simply be sent again.
    onError(error: Error) {
      if (!(error instanceof ApiError) || error.status !== 409) return;
      onClose();
      notifyFailure(error);
      void lookAgain();
    },
  };
  function ask(move: Move) {
    for (const each of [moves.signOff, moves.approve, moves.sendBack]) each.reset();
    setAsked(move);
  }
  const isMain = (move: Move) =>
    move === "sign_off" || move === "approve" || (move === "resubmit" && review.state !== "open");
  return (
    <Group gap="xs" wrap="nowrap" flex="none">
      {review.release !== null && (
        <Button
          component="a"
          target="_blank"
          href={sheetAddress(project, review.release)}
          variant="default"
          leftSection={<IconPrinter size={16} />}
        >
          {t("sheet")}
        </Button>
      )}
      {ORDER.filter((move) => standing.moves.includes(move)).map((move) => (
        <Button
          key={move}
          variant={isMain(move) ? "filled" : "default"}
          disabled={!assessment && isMain(move) && move !== "resubmit"}
          onClick={() => ask(move)}
        >
          {t(`moves.${move}`)}…
        </Button>
      ))}
      {asked === "sign_off" && assessment && (
        <ReasonDialog
          title={t("signOff.title", named(review))}
          text={t(`signOff.${review.purpose}`)}
          label={t("comment")}
          action={t("moves.sign_off")}
          optional
          saving={moves.signOff}
          onSubmit={(comment) => moves.signOff.mutate({ fingerprint: assessment.fingerprint, comment }, done)}
          onClose={onClose}
        />
      )}
      {asked === "return" && (
        <ReasonDialog
          title={t("return.title", named(review))}
          text={t("return.text", { name: review.author.name })}
          label={t("return.reason")}
          action={t("moves.return")}
          saving={moves.sendBack}
          onSubmit={(reason) => moves.sendBack.mutate(reason, done)}
          onClose={onClose}
        />
      )}
      {asked === "approve" && assessment && (
        <ApproveDialog
          {...{ standing, assessment, onClose }}
          mayWaive={project.rights.includes("approve")}
          saving={moves.approve}
          onSubmit={(answers) =>
            moves.approve.mutate({ ...answers, fingerprint: assessment.fingerprint }, done)
          }
        />
      )}
      {asked === "resubmit" && <SubmitDialog project={project} trunk={review.branch} onClose={onClose} />}
      {asked === "withdraw" && (
        <ConfirmDialog
          question={{
            title: t("withdraw.title", named(review)),
            text: t("withdraw.text"),
            action: t("moves.withdraw"),
            run: () => moves.withdraw.mutate(undefined, { onError: notifyFailure }),
          }}
          onClose={onClose}
        />
      )}
    </Group>
  );
}
