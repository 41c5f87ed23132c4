"""A merge needs the consent of every district that it touches."""

from collections.abc import Sequence
from dataclasses import dataclass

from studio.api.errors import Missing, Refusal
from studio.projects import limits
from studio.projects.repository import open_store
from studio.projects.rights import Access, Right, access_to_project, team_of
from studio.reviews.consent import Consent, Signature
from studio.reviews.models import Act, Action, Review
from studio.versions import merging


@dataclass(frozen=True)
class MergeConsent(Consent):
    """While the branch clashes with its trunk, no district can be asked."""

    backers: Sequence[Access]
    clashes: bool = False
    # What it changes in closed stages.
    locks: Sequence[limits.Obstacle] = ()

    def is_up_to(self, access: Access) -> bool:
        """Whether their word would move it on."""
        if self.locks:  # Only reopening a stage would.
            return Right.MANAGE in access.rights
        if self.missing:
            return any(access.covers(each.remit) for each in self.missing)
        # Nothing is missing any more, perhaps since a role changed: any backer can finish it.
        return Right.MANAGE in access.rights or any(backer.user == access.user for backer in self.backers)


def consent_to_merge(review: Review) -> MergeConsent:
    # Asking counts as the asker's own sign-off.
    given = {act.user_id: act for act in review.acts.all() if act.action in (Action.SUBMITTED, Action.SIGNED)}
    standing = [(act, access) for act in given.values() if (access := _standing_backer(review, act))]
    backers = [access for _act, access in standing]
    try:
        landing = merging.merge_of(review.target, review.branch, {})
    except Refusal:  # It was merged while this was being read.
        return MergeConsent([], backers)
    if landing.merged.clashes:
        return MergeConsent([], backers, clashes=True)
    team = team_of(review.branch.project)
    leads = [member.user for member in team if Right.MANAGE in member.rights]
    edit = (landing.before.timetable, landing.merged.timetable, landing.merged.changes)
    signatures = [
        Signature(
            "districts",
            remit,
            acts=[act for act, backer in standing if backer.covers(remit)],
            deciders=[each.user for each in team if each.covers(remit) and each.user not in leads],
            stand_ins=leads,
        )
        for remit in limits.remits_of(*edit)
    ]
    return MergeConsent(signatures, backers, locks=list(limits.stage_obstacles(review.target, *edit)))


def _standing_backer(review: Review, act: Act) -> Access | None:
    """A sign-off lapses when its giver leaves the team, or someone else commits to the branch."""
    assert act.user
    project = review.branch.project
    store, commit = open_store(project), review.branch.head
    while commit != act.commit:
        info = store.info(commit)
        if info.author.username != act.user.username or not info.parents:
            return None
        commit = info.parents[0]
    try:
        return access_to_project(act.user, project.pk)
    except Missing:
        return None
