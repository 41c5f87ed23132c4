"""Hands a reviewer's move to the services of the review's purpose."""

from studio.api.errors import Refusal
from studio.projects.rights import Access, Right
from studio.reviews import deciding, merges, submissions
from studio.reviews.deciding import Acknowledgement
from studio.reviews.models import Purpose, Review
from timetables.i18n import gettext as _


def sign_off(access: Access, review: Review, fingerprint: str, comment: str) -> None:
    if review.purpose == Purpose.RELEASE:
        deciding.sign_off(access, review, fingerprint, comment)
    else:
        access.require(Right.EDIT)
        target_head, _colon, source_head = fingerprint.partition(":")
        merges.accept(access, review, source_head=source_head, target_head=target_head, comment=comment)


def approve(
    access: Access,
    review: Review,
    fingerprint: str,
    comment: str,
    waiver: str,
    acknowledged: list[Acknowledgement],
) -> None:
    if review.purpose == Purpose.MERGE:
        raise Refusal(_("A merge needs only sign-offs: the last one carries it out."))
    deciding.approve(access, review, fingerprint, comment, waiver, acknowledged)


def send_back(access: Access, review: Review, reason: str) -> None:
    (merges.decline if review.purpose == Purpose.MERGE else deciding.send_back)(access, review, reason)


def withdraw(access: Access, review: Review) -> None:
    (merges.withdraw if review.purpose == Purpose.MERGE else submissions.withdraw)(access, review)
