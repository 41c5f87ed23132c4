import { Button } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import {
  IconArchive,
  IconGitBranch,
  IconGitPullRequest,
  IconGitPullRequestClosed,
} from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useUser } from "@/features/accounts";
import { useChangeBranch, useStandings } from "@/features/branches";
import { useEditor, useOpenVersion } from "@/features/editing";
import type { Branch } from "@/features/projects";
import { useReviewList } from "@/features/reviews";
import { useAddress } from "@/ui/address";
import { Notice } from "@/ui/Notice";
import { notifyFailure } from "@/ui/notify";
import { MergeDialog } from "./MergeDialog";
import { type Review, useReviews, useWithdraw } from "./queries";

/** Where the open branch stands against its trunk, and the requests that wait for the user. */
export function MergeNotices() {
  const { t } = useTranslation("merging");
  const { project, branch, commit } = useEditor();
  const [address, go] = useAddress();
  const open = useOpenVersion();
  const reviews = useReviews().data ?? [];
  const find = (id: number | null) => project.branches.find((each) => each.id === id);
  const trunk = find(branch.parent);
  const waiting = reviews.filter((review) => review.is_up_to_me && review.request.branch !== branch.id);
  const first = waiting.at(-1)?.request;
  // In the address, so that the home page can link to a request.
  const merging = find(Number(address.get("merge")));
  const into = merging && find(merging.parent);
  const merge = (id: number) => go({ merge: String(id) });

  return (
    <>
      {!commit && trunk && branch.archived && <ArchivedNotice trunk={trunk} />}
      {!commit && trunk && !branch.archived && (
        <BranchNotice
          trunk={trunk}
          review={reviews.find(({ request }) => request.branch === branch.id)}
          onMerge={() => merge(branch.id)}
        />
      )}
      {first && (
        <Notice
          icon={IconGitPullRequest}
          text={t("notice.waiting", {
            name: first.author.name,
            branch: find(first.branch)?.name,
            count: waiting.length,
          })}
        >
          <Button size="compact-sm" onClick={() => merge(first.branch)}>
            {t("notice.review")}
          </Button>
        </Notice>
      )}
      {merging && into && (
        <MergeDialog
          key={merging.id}
          source={merging}
          target={into}
          onMerged={() => open({ branch: into.id })}
          onClose={() => go({ merge: null })}
        />
      )}
    </>
  );
}

function BranchNotice({
  trunk,
  review,
  onMerge,
}: {
  trunk: Branch;
  review: Review | undefined;
  onMerge: () => void;
}) {
  const { t } = useTranslation("merging");
  const { branch, canEdit } = useEditor();
  const user = useUser();
  const { ahead = 0, behind = 0 } = useStandings()?.find((standing) => standing.branch === branch.id) ?? {};
  const [updating, update] = useDisclosure();
  const withdraw = useWithdraw(review?.request.id ?? 0);
  const names = { trunk: trunk.name };
  const isOpen = review?.request.state === "open";
  const declined = review && !isOpen ? review.request : undefined;
  const missing =
    review?.districts.filter((district) => district.accepted_by.length === 0).map(({ name }) => name) ?? [];

  let state = t("notice.ahead", { ...names, count: ahead });
  if (declined) state = t("notice.declined", { name: declined.closed_by?.name, reason: declined.reason });
  else if (review?.clashes) state = t("notice.clashes", names);
  else if (isOpen)
    state = missing.length ? t("notice.asked", { districts: missing.join(", ") }) : t("notice.accepted");
  const text =
    behind > 0 && !declined ? `${state} ${t("notice.behind", { ...names, count: behind })}` : state;

  return (
    <Notice
      icon={declined ? IconGitPullRequestClosed : isOpen ? IconGitPullRequest : IconGitBranch}
      text={text}
      urgent={declined !== undefined}
    >
      {canEdit && declined?.author.id === user.id && (
        <Button size="compact-sm" variant="subtle" onClick={() => withdraw.mutate()}>
          {t("notice.dismiss")}
        </Button>
      )}
      {canEdit && behind > 0 && (
        <Button size="compact-sm" variant="default" onClick={update.open}>
          {t("notice.update", names)}
        </Button>
      )}
      {ahead > 0 && (
        <Button
          size="compact-sm"
          variant={canEdit && (!isOpen || review.is_up_to_me) ? "filled" : "default"}
          onClick={onMerge}
        >
          {isOpen || !canEdit ? t("notice.review") : t("notice.merge", names)}
        </Button>
      )}
      {updating && (
        <MergeDialog source={trunk} target={branch} onMerged={update.close} onClose={update.close} />
      )}
    </Notice>
  );
}

function ArchivedNotice({ trunk }: { trunk: Branch }) {
  const { t } = useTranslation("merging");
  const { project, branch } = useEditor();
  const change = useChangeBranch();
  const open = useOpenVersion();
  const latest = useReviewList(project).data?.find((review) => review.branch === branch.id);
  return (
    <Notice
      icon={IconArchive}
      text={t(latest?.state === "merged" ? "notice.merged" : "notice.archived", { trunk: trunk.name })}
    >
      {change.allowed && (
        <Button
          size="compact-sm"
          variant="default"
          onClick={() => change.mutate({ archived: false }, { onError: notifyFailure })}
        >
          {t("notice.restore")}
        </Button>
      )}
      <Button size="compact-sm" onClick={() => open({ branch: branch.parent })}>
        {t("notice.toTrunk")}
      </Button>
    </Notice>
  );
}
