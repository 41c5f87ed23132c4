"""Whose consent a merge needs, and whose it has."""

from collections.abc import Sequence
from dataclasses import dataclass

from studio.accounts.models import User
from studio.api.errors import Missing, Refusal
from studio.projects import limits
from studio.projects.repository import open_store
from studio.projects.rights import Access, Remit, Right, access_to_project, team_of
from studio.reviews.models import Acceptance, MergeRequest
from studio.versions import merging


@dataclass(frozen=True)
class DistrictConsent:
    remit: Remit
    accepted_by: Sequence[User]
    # The engineers to ask. A lead may always stand in for them.
    deciders: Sequence[User]

    @property
    def name(self) -> str:
        return limits.remit_name(self.remit)

    @property
    def district(self) -> str | None:
        return self.remit if isinstance(self.remit, str) else None


@dataclass(frozen=True)
class Consent:
    """Where an open request stands. While the branch clashes with its trunk, no district can be asked."""

    backers: Sequence[Access]
    districts: Sequence[DistrictConsent]
    clashes: bool
    # What it changes in closed stages.
    locks: Sequence[limits.Obstacle] = ()

    @property
    def missing(self) -> list[DistrictConsent]:
        return [district for district in self.districts if not district.accepted_by]

    def is_up_to(self, access: Access) -> bool:
        """Whether their word would move it on."""
        if self.locks:  # Only reopening a stage would.
            return Right.MANAGE in access.rights
        if self.missing:
            return any(access.covers(each.remit) for each in self.missing)
        # Nothing is missing any more, perhaps since a role changed: any backer can finish it.
        return Right.MANAGE in access.rights or any(backer.user == access.user for backer in self.backers)


def consent_to(request: MergeRequest) -> Consent:
    backers = [access for each in request.acceptances.all() if (access := _standing_backer(request, each))]
    try:
        landing = merging.merge_of(request.target, request.branch, {})
    except Refusal:  # It was merged while this was being read.
        return Consent(backers, [], clashes=False)
    if landing.merged.clashes:
        return Consent(backers, [], clashes=True)
    engineers = [member for member in team_of(request.branch.project) if Right.MANAGE not in member.rights]
    edit = (landing.before.timetable, landing.merged.timetable, landing.merged.changes)
    districts = [
        DistrictConsent(
            remit,
            accepted_by=[backer.user for backer in backers if backer.covers(remit)],
            deciders=[engineer.user for engineer in engineers if engineer.covers(remit)],
        )
        for remit in limits.remits_of(*edit)
    ]
    return Consent(
        backers, districts, clashes=False, locks=list(limits.stage_obstacles(request.target, *edit))
    )


def _standing_backer(request: MergeRequest, acceptance: Acceptance) -> Access | None:
    """An acceptance lapses when its giver leaves the team, or someone else commits to the branch."""
    project = request.branch.project
    store, commit = open_store(project), request.branch.head
    while commit != acceptance.commit:
        info = store.info(commit)
        if info.author.username != acceptance.user.username or not info.parents:
            return None
        commit = info.parents[0]
    try:
        return access_to_project(acceptance.user, project.pk)
    except Missing:
        return None
