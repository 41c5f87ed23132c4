"""Sending a commit round for approval, and taking it back."""

import datetime
from typing import Any

from django.db import transaction
from django.db.models import QuerySet

from studio.accounts.models import User
from studio.api.errors import Refusal, Stale
from studio.projects.models import Branch, Project, TimetableKind
from studio.projects.repository import open_store
from studio.projects.rights import Access
from studio.reviews import services
from studio.reviews.chains import chains_of
from studio.reviews.models import UNFINISHED, Action, Purpose, Review, ReviewState
from studio.reviews.release_consent import comparison_of, consent_to_release
from studio.variants.models import Variant
from studio.versions import history
from studio.versions import services as versions
from studio.versions.snapshots import at_commit
from timetables.i18n import gettext as _


def unfinished_in(*projects: Project) -> QuerySet[Review]:
    return services.reviews_in(*projects).filter(purpose=Purpose.RELEASE, state__in=UNFINISHED)


def draft(
    trunk: Branch, commit: str, first: datetime.date | None = None, last: datetime.date | None = None
) -> Review:
    """The submission as it would be; not saved. A normative timetable is by default for its whole period."""
    project = trunk.project
    if not trunk.is_trunk:
        raise Refusal(
            _("“{name}” is a branch. Merge it, and submit the timetable itself.").format(name=trunk.name)
        )
    versions.require_open(trunk)
    commit = history.find_commit(project, commit).id
    if history.is_inherited(trunk, commit) or not open_store(project).is_ancestor(commit, trunk.head):
        raise Refusal(_("This commit is not part of “{name}”.").format(name=trunk.name))
    period = at_commit(project, commit).timetable.header.period
    assert period
    dates = []
    if trunk.kind != TimetableKind.NORMATIVE:
        variant = Variant.objects.get(pk=trunk.pk)
        dates, days = variant.dates, variant.days
        if (first or days[0], last or days[-1]) != (days[0], days[-1]):
            raise Refusal(
                _("A variant or daily timetable takes effect on its own dates. Change those instead.")
            )
        first, last = days[0], days[-1]
    first, last = first or period.first, last or period.last
    if last < first:
        raise Refusal(
            _("The last date, {last}, is before the first, {first}.").format(first=first, last=last)
        )
    if outside := [day for day in (first, last) if not period.first <= day <= period.last]:
        message = _("{date} is outside the timetable's period, {first} – {last}.")
        raise Refusal(message.format(date=outside[0], first=period.first, last=period.last))
    steps = getattr(chains_of(project), trunk.kind)
    return Review(
        purpose=Purpose.RELEASE, branch=trunk, commit=commit, first=first, last=last, dates=dates, steps=steps
    )


@transaction.atomic
def submit(access: Access, trunk: Branch, message: str, **what: Any) -> Review:
    """If the timetable has a review that is not finished, this is its next round."""
    review = draft(versions.lock(trunk), **what)
    comparison = comparison_of(review)
    if blocker := next(comparison.blockers(), None):
        raise Refusal(blocker)
    if former := unfinished_in(access.project).filter(branch=trunk).first():
        facts = ("commit", "first", "last", "dates", "steps")
        if former.state == ReviewState.OPEN and all(getattr(former, n) == getattr(review, n) for n in facts):
            raise Stale(_("This commit is under review already."))
        review.pk, review.created_at, review.round = former.pk, former.created_at, former.round + 1
        review._state.adding = False
    review.author, review.message = access.user, message
    review.save()
    services.act(review, Action.SUBMITTED, access.user, review.commit, comment=message)
    services.tell(
        access, "submitted", review, consent_to_release(review, comparison).awaited, message=message
    )
    return review


@transaction.atomic
def withdraw(access: Access, review: Review) -> None:
    versions.lock(review.branch)
    review = services.afresh(review)
    services.require_author(access, review)
    if review.state not in UNFINISHED:
        raise Stale(_("This request is no longer open."))
    services.close(review, access.user, ReviewState.WITHDRAWN)
    services.act(review, Action.WITHDRAWN, access.user, review.commit)
    services.tell(access, "submission_withdrawn", review)


def void_sign_offs(branch: Branch, user: User | None, **_signal: Any) -> None:
    """In the commit's own transaction, so that an approval comes either before it or too late."""
    if not branch.is_trunk:
        return
    for review in branch.reviews.filter(state=ReviewState.OPEN):
        services.close(review, user, ReviewState.OUTDATED)
        services.act(review, Action.VOIDED, user, branch.head)
        access = Access(user or review.author, branch.project, None)
        services.tell(access, "submission_voided" if user else "parent_voided", review, [review.author])
