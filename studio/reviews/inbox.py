"""What is waiting for one user, across their projects."""

import datetime
from collections.abc import Iterator, Sequence
from typing import Literal

from django.db.models import Count
from msgspec import Struct

from studio.accounts.models import User
from studio.editing.models import WorkingCopy
from studio.projects.models import Project, Role, Stage
from studio.projects.rights import access_to_project, visible_projects
from studio.releases.models import ReleaseEvent
from studio.releases.register import register_of
from studio.reviews.merge_consent import consent_to_merge
from studio.reviews.merges import current_requests
from studio.reviews.models import Review, ReviewState
from studio.reviews.release_consent import comparison_of, consent_to_release
from studio.reviews.submissions import unfinished_in
from studio.variants.family import Family
from studio.variants.models import Variant
from timetables.i18n import gettext as _
from timetables.i18n import ngettext


class Task(Struct, frozen=True):
    kind: Literal[
        "decide_merge",
        "mend_merge",
        "stage",
        "uncommitted",
        "stale",
        "decide_release",
        "mend_release",
        "stale_release",
    ]
    message: str
    project: int
    branch: int | None = None
    due: datetime.date | None = None
    review: int | None = None


def inbox(user: User, today: datetime.date | None = None) -> list[Task]:
    projects = list(visible_projects(user))
    merges = [task for request in current_requests(*projects) if (task := _merge_task(user, request))]
    submissions = unfinished_in(*projects).order_by("first", "id")
    releases = [task for review in submissions if (task := _release_task(user, review))]
    return [
        *_stale_releases(user, projects, today or datetime.date.today()),
        *releases,
        *merges,
        *_stale(user, projects),
        *_uncommitted(user, projects),
        *_stages(user, projects),
    ]


def _release_task(user: User, review: Review) -> Task | None:
    branch = review.branch
    # An approver need not know what its branch is called.
    title = _("The normative timetable") if branch.is_normative_trunk else branch.name
    kind: Literal["decide_release", "mend_release"] = "mend_release"
    if review.state == ReviewState.OPEN:
        due = consent_to_release(review, comparison_of(review)).due_from(user)
        if not due:
            return None
        kind, message = "decide_release", _("{name} asks you to sign off “{branch}”: {message}")
        if due[0].step == review.steps[-1]:
            message = _("{name} asks you to approve “{branch}”: {message}")
        text = message.format(name=review.author.name, branch=title, message=review.message)
    elif review.author_id != user.pk:
        return None
    elif review.state == ReviewState.DECLINED:
        assert review.closed_by
        message = _("{name} returned “{branch}”: {reason}")
        text = message.format(name=review.closed_by.name, branch=title, reason=review.reason)
    else:
        text = _("“{branch}” has a new commit, which voided its sign-offs. Submit it again.").format(
            branch=title
        )
    return Task(kind, text, branch.project_id, branch.pk, review.first, review.pk)


def _merge_task(user: User, request: Review) -> Task | None:
    branch, is_mine = request.branch, request.author_id == user.pk
    if request.state == ReviewState.DECLINED:
        assert request.closed_by
        message = _("{name} declined to merge “{branch}”: {reason}")
        text = message.format(name=request.closed_by.name, branch=branch.name, reason=request.reason)
        return Task("mend_merge", text, branch.project_id, branch.pk) if is_mine else None
    consent = consent_to_merge(request)
    if consent.clashes:
        text = _("“{branch}” now clashes with the timetable. Update it so that it can be merged.")
        return (
            Task("mend_merge", text.format(branch=branch.name), branch.project_id, branch.pk)
            if is_mine
            else None
        )
    is_up_to_me = consent.is_up_to(access_to_project(user, branch.project_id))
    if consent.locks and (is_mine or is_up_to_me):
        message = _("“{branch}” cannot be merged until a lead reopens a stage. {why}")
        text = message.format(branch=branch.name, why=consent.locks[0].message)
        return Task("mend_merge", text, branch.project_id, branch.pk)
    if not is_up_to_me:
        return None
    message = _("{name} asks you to accept “{branch}”: {message}")
    text = message.format(name=request.author.name, branch=branch.name, message=request.message)
    return Task("decide_merge", text, branch.project_id, branch.pk)


def _stale(user: User, projects: Sequence[Project]) -> Iterator[Task]:
    owned = Variant.objects.filter(owner=user, branch__project__in=projects).exclude(stale_in="")
    for project in Project.objects.filter(pk__in=owned.values("branch__project")):
        family = Family(project)
        for variant in family:
            if variant.owner_id == user.pk and family.state(variant) == "stale":
                message = _("“{name}” is stale: it cannot follow “{parent}” without you")
                text = message.format(name=variant.branch.name, parent=variant.parent.name)
                yield Task("stale", text, project.pk, variant.pk, variant.days[0])


def _stale_releases(user: User, projects: Sequence[Project], today: datetime.date) -> Iterator[Task]:
    """For a lead: a mended variant is still served as it was, until it is approved again."""
    # Findings take a full check, so they are asked for only where the feed has told of trouble.
    troubled = ReleaseEvent.objects.filter(project__in=projects, consistent=False, release__last__gte=today)
    led = Project.objects.filter(
        pk__in=troubled.values("project"), memberships__user=user, memberships__role=Role.LEAD
    )
    for project in led:
        register = register_of(project)
        edition = register.edition
        ahead = edition.between(today, max(today, *(each.last for each in register.releases.values())))
        found = [each for each in edition.findings_on(ahead) if each.kind in ("stale", "misfit")]
        for number in sorted({number for each in found for number in each.releases}):
            if not (release := register.releases[number]).is_normative:
                message = _("Other systems get “{name}” as stale. Bring it up to date, and have it approved")
                yield Task("stale_release", message.format(name=release.name), project.pk, release.branch_id)


def _uncommitted(user: User, projects: Sequence[Project]) -> Iterator[Task]:
    copies = WorkingCopy.objects.filter(user=user, branch__project__in=projects)
    for copy in copies.annotate(count=Count("pending_changes")).filter(count__gt=0).select_related("branch"):
        message = ngettext(
            "You have {n} uncommitted change on “{branch}”",
            "You have {n} uncommitted changes on “{branch}”",
            copy.count,
        )
        yield Task(
            "uncommitted",
            message.format(n=copy.count, branch=copy.branch.name),
            copy.branch.project_id,
            copy.branch_id,
        )


def _stages(user: User, projects: Sequence[Project]) -> Iterator[Task]:
    for stage in Stage.objects.filter(project__in=projects, owner=user, closed_at=None):
        yield Task(
            "stage",
            _("Finish and close the stage “{stage}”").format(stage=stage.name),
            stage.project_id,
            due=stage.due,
        )
