"""What every review shares, whatever it is for."""

from collections.abc import Collection
from typing import Any

from django.db.models import QuerySet

from studio.accounts.models import User
from studio.api.errors import Forbidden, Stale
from studio.notifications.services import notify
from studio.projects import audit
from studio.projects.announcing import announce
from studio.projects.models import Project
from studio.projects.rights import Access, Right, team_of
from studio.reviews.models import Act, Action, Comment, Review, ReviewState
from timetables.i18n import gettext as _


def reviews_in(*projects: Project) -> QuerySet[Review]:
    return (
        Review.objects.filter(branch__project__in=projects)
        .select_related("author", "closed_by", "release", "branch__project", "branch__parent__project")
        .defer("release__record")
        .prefetch_related("acts__user")
    )


def afresh(review: Review) -> Review:
    """The caller holds its branch's lock."""
    return reviews_in(review.branch.project).get(pk=review.pk)


def still_open(review: Review) -> Review:
    review = afresh(review)
    if review.state == ReviewState.OUTDATED:
        raise Stale(_("There is a newer commit, which voids the sign-offs. A lead must submit it again."))
    if review.state != ReviewState.OPEN:
        raise Stale(_("This request is no longer open."))
    return review


def require_author(access: Access, review: Review) -> None:
    if review.author_id != access.user.pk and Right.MANAGE not in access.rights:
        raise Forbidden(_("A request is withdrawn by whoever made it, or by a lead."))


def act(review: Review, action: Action, user: User | None, commit: str, **fields: Any) -> Act:
    return Act.objects.create(
        review=review, action=action, user=user, commit=commit, round=review.round, **fields
    )


def close(review: Review, user: User | None, state: ReviewState, reason: str = "") -> None:
    review.state, review.closed_by, review.reason = state, user, reason
    review.save()


def tell(access: Access, action: str, review: Review, awaited: Collection[User] = (), **details: Any) -> None:
    """Record it, and notify those who have taken part and those whose turn it has become."""
    entry = audit.record(access, action, branch=review.branch.name, **details)
    involved = {
        *Act.objects.filter(review=review).values_list("user", flat=True),
        *Comment.objects.filter(thread__review=review).values_list("user", flat=True),
    }
    notify(
        entry,
        review.path,
        (each.user for each in team_of(access.project) if each.user.pk in involved),
        awaited,
    )
    announce(access.project)
