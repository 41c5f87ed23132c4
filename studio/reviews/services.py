from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from studio.api.errors import Clashing, Forbidden, Refusal, Stale
from studio.projects import audit, limits
from studio.projects.announcing import announce
from studio.projects.models import Branch, Project
from studio.projects.repository import open_store
from studio.projects.rights import Access, Right
from studio.reviews.consent import Consent, consent_to
from studio.reviews.models import MergeRequest, RequestState
from studio.versions import branches, merging
from studio.versions import services as versions
from timetables.i18n import gettext as _


def requests_in(*projects: Project) -> QuerySet[MergeRequest]:
    return (
        MergeRequest.objects.filter(branch__project__in=projects)
        .select_related("author", "closed_by", "branch__project", "branch__parent__project")
        .prefetch_related("acceptances__user")
    )


def current_requests(*projects: Project) -> list[MergeRequest]:
    """For each branch in use, its latest request if that is open or was declined."""
    latest: dict[int, MergeRequest] = {}
    for request in requests_in(*projects).filter(branch__archived=False):
        latest.setdefault(request.branch_id, request)
    return [each for each in latest.values() if each.state in (RequestState.OPEN, RequestState.DECLINED)]


@transaction.atomic
def ask(access: Access, branch: Branch, source_head: str, message: str, archive: bool) -> MergeRequest:
    """Asking counts as the asker's own acceptance."""
    branch = versions.lock(branch)
    if branch.parent is None:
        raise Refusal(_("“{name}” is the timetable itself. Ask to merge a branch.").format(name=branch.name))
    versions.require_open(branch)
    merging.require_head(branch, source_head)
    if branch.merge_requests.filter(state=RequestState.OPEN).exists():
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
    request = MergeRequest.objects.create(branch=branch, author=access.user, message=message, archive=archive)
    request.acceptances.create(user=access.user, commit=branch.head)
    _record(access, "merge_requested", request, message=message)
    return request


@transaction.atomic
def accept(access: Access, request: MergeRequest, *, source_head: str, target_head: str) -> None:
    """Consent for one's own districts. The last consent that is needed carries out the merge."""
    target, source = merging.lock_both(request.target, request.branch, target_head, source_head)
    request = _still_open(access, request)
    consent = consent_to(request)
    limits.require_none(consent.locks)
    _require_say(access, consent)
    if consent.clashes:
        raise _clashing(source)
    request.acceptances.update_or_create(user=access.user, defaults={"commit": source.head})
    _record(access, "merge_accepted", request)
    consent = consent_to(_still_open(access, request))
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
def decline(access: Access, request: MergeRequest, reason: str) -> None:
    versions.lock(request.branch)
    request = _still_open(access, request)
    _require_say(access, consent_to(request))
    _close(access, request, RequestState.DECLINED, reason)
    _record(access, "merge_declined", request, reason=reason)


@transaction.atomic
def withdraw(access: Access, request: MergeRequest) -> None:
    """Take back an open request, or put away a declined one."""
    versions.lock(request.branch)
    request.refresh_from_db()
    if request.author_id != access.user.pk and Right.MANAGE not in access.rights:
        raise Forbidden(_("A request is withdrawn by whoever made it, or by a lead."))
    if request.state != RequestState.DECLINED:
        _still_open(access, request)
    _close(access, request, RequestState.WITHDRAWN, request.reason)
    _record(access, "merge_withdrawn", request)


def close_merged(access: Access, target: Branch, **_signal: Any) -> None:
    """Not only the source's request: another branch's commits may have come along with its own."""
    store = open_store(access.project)
    for request in current_requests(access.project):
        if request.target.pk == target.pk and store.is_ancestor(request.branch.head, target.head):
            _close(access, request, RequestState.MERGED)


def withdraw_archived(access: Access, branch: Branch, **_signal: Any) -> None:
    for request in branch.merge_requests.filter(state=RequestState.OPEN):
        _close(access, request, RequestState.WITHDRAWN)


def _still_open(access: Access, request: MergeRequest) -> MergeRequest:
    """The request as it is now. Its branch's lock guards it."""
    request = requests_in(access.project).get(pk=request.pk)
    if request.state != RequestState.OPEN:
        raise Stale(_("This request is no longer open."))
    return request


def _require_say(access: Access, consent: Consent) -> None:
    if not consent.is_up_to(access):
        raise Forbidden(_("This request waits for the engineer of another district, or a lead."))


def _clashing(branch: Branch) -> Clashing:
    message = _(
        "“{name}” clashes with the timetable. Update the branch first, so that everyone sees what will land."
    )
    return Clashing(message.format(name=branch.name))


def _close(access: Access, request: MergeRequest, state: RequestState, reason: str = "") -> None:
    request.state, request.closed_by, request.reason = state, access.user, reason
    request.save()


def _record(access: Access, action: str, request: MergeRequest, **details: str) -> None:
    audit.record(access, action, branch=request.branch.name, **details)
    announce(access.project)
