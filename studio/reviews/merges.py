"""Reviews of a merge that reaches beyond the asker's districts."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from studio.api.errors import Clashing, Forbidden, Refusal, Stale
from studio.projects import limits
from studio.projects.models import Branch, Project
from studio.projects.repository import open_store
from studio.projects.rights import Access
from studio.reviews import services
from studio.reviews.merge_consent import MergeConsent, consent_to_merge
from studio.reviews.models import Action, Purpose, Review, ReviewState
from studio.versions import branches, merging
from studio.versions import services as versions
from timetables.i18n import gettext as _


def requests_in(*projects: Project) -> QuerySet[Review]:
    return services.reviews_in(*projects).filter(purpose=Purpose.MERGE)


def current_requests(*projects: Project) -> list[Review]:
    """For each branch in use, its latest request if that is open or was declined."""
    latest: dict[int, Review] = {}
    for request in requests_in(*projects).filter(branch__archived=False):
        latest.setdefault(request.branch_id, request)
    return [each for each in latest.values() if each.state in (ReviewState.OPEN, ReviewState.DECLINED)]


@transaction.atomic
def ask(access: Access, branch: Branch, source_head: str, message: str, archive: bool) -> Review:
    branch = versions.lock(branch)
    if branch.parent is None:
        raise Refusal(_("“{name}” is the timetable itself. Ask to merge a branch.").format(name=branch.name))
    versions.require_open(branch)
    merging.require_head(branch, source_head)
    if branch.reviews.filter(state=ReviewState.OPEN).exists():
        raise Stale(_("There is already a request to merge “{name}”.").format(name=branch.name))
    if archive:
        branches.require_keeper(access, branch)
    landing = merging.merge_of(branch.parent, branch, {})
    if landing.merged.clashes:
        raise _clashing(branch)
    merged = landing.merged
    limits.require_none(
        limits.stage_obstacles(branch.parent, landing.before.timetable, merged.timetable, merged.changes)
    )
    request = Review.objects.create(branch=branch, author=access.user, message=message, archive=archive)
    services.act(request, Action.SUBMITTED, access.user, branch.head, comment=message)
    services.tell(access, "merge_requested", request, consent_to_merge(request).awaited, message=message)
    return request


@transaction.atomic
def accept(access: Access, request: Review, *, source_head: str, target_head: str, comment: str = "") -> None:
    """Sign off for one's own districts. The last sign-off that is needed carries out the merge."""
    target, source = merging.lock_both(request.target, request.branch, target_head, source_head)
    request = services.still_open(request)
    consent = consent_to_merge(request)
    limits.require_none(consent.locks)
    _require_say(access, consent)
    if consent.clashes:
        raise _clashing(source)
    districts = [each.name for each in consent.missing if access.covers(each.remit)]
    services.act(
        request,
        Action.SIGNED,
        access.user,
        source.head,
        step="districts",
        districts=districts,
        comment=comment,
    )
    services.tell(access, "merge_accepted", request)
    consent = consent_to_merge(services.afresh(request))
    if consent.missing:
        return
    merging.merge(
        access,
        target,
        source,
        target_head=target_head,
        source_head=source_head,
        message=request.message,
        resolutions={},
        accepted_by=consent.backers,
    )
    if request.archive:
        branches.set_archived(access, source, True)


@transaction.atomic
def decline(access: Access, request: Review, reason: str) -> None:
    head = versions.lock(request.branch).head
    request = services.still_open(request)
    _require_say(access, consent_to_merge(request))
    services.close(request, access.user, ReviewState.DECLINED, reason)
    services.act(request, Action.RETURNED, access.user, head, comment=reason)
    services.tell(access, "merge_declined", request, reason=reason)


@transaction.atomic
def withdraw(access: Access, request: Review) -> None:
    """Take back an open request, or put away a declined one."""
    head = versions.lock(request.branch).head
    request = services.afresh(request)
    services.require_author(access, request)
    if request.state != ReviewState.DECLINED:
        services.still_open(request)
    services.close(request, access.user, ReviewState.WITHDRAWN, request.reason)
    services.act(request, Action.WITHDRAWN, access.user, head)
    services.tell(access, "merge_withdrawn", request)


def close_merged(access: Access, target: Branch, **_signal: Any) -> None:
    """Not only the source's request: another branch's commits may have come along with its own."""
    store = open_store(access.project)
    for request in current_requests(access.project):
        if request.target.pk == target.pk and store.is_ancestor(request.branch.head, target.head):
            request.commit = target.head
            services.close(request, access.user, ReviewState.MERGED)


def withdraw_archived(access: Access, branch: Branch, **_signal: Any) -> None:
    for request in branch.reviews.filter(state=ReviewState.OPEN):
        services.close(request, access.user, ReviewState.WITHDRAWN)


def _require_say(access: Access, consent: MergeConsent) -> None:
    if not consent.is_up_to(access):
        raise Forbidden(_("This request waits for the engineer of another district, or a lead."))


def _clashing(branch: Branch) -> Clashing:
    message = _(
        "“{name}” clashes with the timetable. Update the branch first, so that everyone sees what will land."
    )
    return Clashing(message.format(name=branch.name))
