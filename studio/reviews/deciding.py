"""Signing off, returning and approving a submission."""

from collections.abc import Collection
from typing import Literal

from django.db import transaction

from studio.api.errors import Forbidden, Refusal, Stale
from studio.projects.rights import Access, Right, access_to_project
from studio.releases import services as releases
from studio.releases.assessment import Assessment, assess, fingerprint
from studio.releases.comparison import Comparison
from studio.releases.records import ApprovalRecord, RecordedSignature
from studio.reviews import services
from studio.reviews.consent import Consent, Signature
from studio.reviews.models import Action, Review, ReviewState
from studio.reviews.release_consent import comparison_of, consent_to_release
from studio.versions import services as versions
from timetables.i18n import gettext as _
from timetables.i18n import ngettext

Acknowledgement = Literal["warnings", "unchecked", "stale"]


class Unapprovable(Refusal):
    code = "unapprovable"


@transaction.atomic
def sign_off(access: Access, review: Review, seen: str, comment: str) -> None:
    """For every line of the present step that is open to them. `seen` is the assessment's fingerprint."""
    versions.lock(review.branch)
    review = services.still_open(review)
    comparison = comparison_of(review)
    _require_seen(comparison, seen)
    before = consent_to_release(review, comparison)
    due = _require_turn(access, review, before)
    if due[0].step == review.steps[-1]:
        raise Refusal(_("Yours is the last step. Approve the timetable or return it."))
    districts = [each.district for each in due if each.step == "districts"]
    services.act(
        review,
        Action.SIGNED,
        access.user,
        review.commit,
        step=due[0].step,
        districts=districts,
        comment=comment,
    )
    after = consent_to_release(services.afresh(review), comparison)
    services.tell(access, "signed_off", review, after.awaited if after.due[0].step != due[0].step else [])


@transaction.atomic
def send_back(access: Access, review: Review, reason: str) -> None:
    """Anyone in the chain may, at any step."""
    versions.lock(review.branch)
    review = services.still_open(review)
    if not may_return(access, consent_to_release(review, comparison_of(review))):
        raise Forbidden(_("Only someone who is to sign this timetable may return it."))
    services.close(review, access.user, ReviewState.DECLINED, reason)
    services.act(review, Action.RETURNED, access.user, review.commit, comment=reason)
    services.tell(access, "returned", review, [review.author], reason=reason)


def may_return(access: Access, consent: Consent) -> bool:
    return any(each.is_open_to(access.user) for each in consent.signatures)


def approve(
    access: Access,
    review: Review,
    seen: str,
    comment: str,
    waiver: str,
    acknowledged: Collection[Acknowledgement],
) -> None:
    """The decision, the release, its event and its webhooks are one transaction."""
    # The checking is slow the first time, so it is done before the locks are taken, and kept.
    assess(comparison_of(review))
    with transaction.atomic():
        trunk = versions.lock(review.branch)
        register = releases.lock_register(access.project)
        access = access_to_project(access.user, access.project.pk)
        review = services.still_open(review)
        versions.require_open(trunk)
        comparison = comparison_of(review, register)
        _require_seen(comparison, seen)
        step = _require_turn(access, review, consent_to_release(review, comparison))[0].step
        if step != review.steps[-1]:
            raise Forbidden(_("You sign this timetable off, and a later step approves it."))
        found = assess(comparison)
        _require_answers(access, found, waiver, acknowledged)
        services.act(review, Action.APPROVED, access.user, review.commit, step=step, comment=comment)
        review = services.afresh(review)
        record = _record(review, consent_to_release(review, comparison), found, waiver)
        review.release = releases.release(access, trunk, comparison, review.message, record)
        services.close(review, access.user, ReviewState.RELEASED)


def _require_seen(comparison: Comparison, seen: str) -> None:
    if seen != fingerprint(comparison):
        raise Stale(
            _("The submission, or what is in force on its dates, has changed since you read it. Look again.")
        )


def _require_turn(access: Access, review: Review, consent: Consent) -> list[Signature]:
    if due := consent.due_from(access.user):
        return due
    if any(act.action == Action.SUBMITTED and act.user == access.user for act in review.acts.all()):
        raise Forbidden(_("Nobody approves their own submission."))
    raise Forbidden(_("It waits for: {names}.").format(names=", ".join(each.name for each in consent.due)))


def _require_answers(
    access: Access, found: Assessment, waiver: str, acknowledged: Collection[Acknowledgement]
) -> None:
    if found.blockers:
        raise Unapprovable(found.blockers[0])
    if found.error_count and not (waiver and Right.APPROVE in access.rights):
        message = ngettext(
            "There is {n} error-level conflict. Only the directorate can waive it, with a reason.",
            "There are {n} error-level conflicts. Only the directorate can waive them, with a reason.",
            found.error_count,
        )
        raise Unapprovable(message.format(n=found.error_count))
    needed = {
        "warnings": found.warning_count and _("Acknowledge the warnings."),
        "unchecked": found.unchecked and _("Acknowledge the rules that could not be checked."),
        "stale": found.stale and _("Acknowledge the variants that will be stale."),
    }
    if lacking := [str(message) for name, message in needed.items() if message and name not in acknowledged]:
        raise Unapprovable(" ".join(lacking))


def _record(review: Review, consent: Consent, found: Assessment, waiver: str) -> ApprovalRecord:
    submitted = [act for act in review.acts.all() if act.action == Action.SUBMITTED][-1]
    signatures = [RecordedSignature("submitted", None, review.author.name, submitted.created_at, "")]
    for each in consent.signatures:
        signatures += [
            RecordedSignature(each.step, each.district, act.user.name, act.created_at, act.comment)
            for act in each.acts
            if act.user
        ] or [RecordedSignature(each.step, each.district, None, None, "")]
    return ApprovalRecord(
        signatures=signatures,
        compared_with=found.compared_with,
        difference_count=found.outcome.difference_count,
        indicators=found.outcome.indicators,
        error_count=found.error_count,
        errors=[each.message for each in found.conflicts if each.severity == "error"],
        waiver=waiver if found.error_count else "",
        warning_count=found.warning_count,
        unchecked=[f"{each.rule} ({each.count}): {each.examples[0].message}" for each in found.unchecked],
        stale=[f"{each.name}: {each.reasons[0]}" for each in found.stale],
    )
