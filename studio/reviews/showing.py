"""A review of either purpose, in the one form that its page shows."""

from typing import Any, Literal

from studio.projects.repository import open_store
from studio.projects.rights import Access, Right
from studio.releases.assessment import MOST_LISTED, Assessment, assess, outcome
from studio.reviews.consent import Consent
from studio.reviews.deciding import may_return
from studio.reviews.merge_consent import consent_to_merge
from studio.reviews.models import UNFINISHED, Purpose, Review, ReviewState
from studio.reviews.release_consent import comparison_of, consent_to_release
from studio.versions import merging
from studio.versions.snapshots import at_commit
from timetables.changes import Change
from timetables.i18n import gettext as _
from timetables.timetable import Timetable

Move = Literal["sign_off", "approve", "return", "withdraw", "resubmit"]
SignatureState = Literal["signed", "due", "later", "skipped"]


def standing(access: Access, review: Review) -> dict[str, Any]:
    is_open, moves = review.state == ReviewState.OPEN, list[Move]()
    if review.purpose == Purpose.MERGE:
        consent = Consent([])
        if is_open:
            consent = merge_consent = consent_to_merge(review)
            moves += ["sign_off", "return"] if merge_consent.is_up_to(access) else []
        is_unfinished = is_open
    else:
        consent = consent_to_release(review, comparison_of(review))
        if is_open and (due := consent.due_from(access.user)):
            moves.append("approve" if due[0].step == review.steps[-1] else "sign_off")
        moves += ["return"] if is_open and may_return(access, consent) else []
        is_unfinished = review.state in UNFINISHED
        moves += ["resubmit"] if is_unfinished and Right.MANAGE in access.rights else []
    if is_unfinished and (review.author == access.user or Right.MANAGE in access.rights):
        moves.append("withdraw")
    due = consent.due if is_open else []
    return {
        "review": review,
        "moves": moves,
        "signatures": [
            {
                "step": each.step,
                "name": each.name,
                "state": "signed"
                if each.acts
                else "skipped"
                if each.is_skipped
                else "due"
                if each in due
                else "later",
                "signed_by": each.accepted_by,
                "deciders": each.deciders or each.stand_ins,
            }
            for each in consent.signatures
        ],
        "acts": review.acts.all(),
        "threads": review.threads.select_related("resolved_by").prefetch_related("comments__user"),
    }


def timetables_of(review: Review) -> list[Timetable]:
    """Whatever a comment may be pinned to: the version under review first."""
    if review.purpose == Purpose.MERGE:
        return [
            at_commit(review.branch.project, each.head).timetable for each in (review.branch, review.target)
        ]
    comparison = comparison_of(review)
    return [
        each
        for each in (comparison.part and comparison.part.timetable, comparison.after, comparison.before)
        if each
    ]


def assessment_of(review: Review) -> Assessment:
    if review.purpose == Purpose.RELEASE:
        return assess(comparison_of(review))
    project, blockers = review.branch.project, []
    changes: list[Change] = []
    if review.commit:
        store = open_store(project)
        base = store.info(review.commit).parents[0]
        changes = store.diff(base, review.commit)
    else:
        base, merged = review.target.head, merging.merge_of(review.target, review.branch, {}).merged
        if merged.clashes:
            blockers.append(
                _("“{branch}” now clashes with the timetable. Update it so that it can be merged.").format(
                    branch=review.branch.name
                )
            )
        else:
            changes = merged.changes
    consent = consent_to_merge(review) if review.state == ReviewState.OPEN else None
    before = at_commit(project, base)
    after = before.with_changes(changes)
    conflicts = after.report.new_since(before.report)
    errors = sum(conflict.severity == "error" for conflict in conflicts)
    return Assessment(
        fingerprint=f"{base}:{review.branch.head}",
        commit=base,
        additions=changes,
        compared_with=None,
        outcome=outcome(before.timetable, after.timetable, lambda timetable: timetable.days.every_day),
        districts=[each.name for each in consent.signatures] if consent else [],
        error_count=errors,
        warning_count=len(conflicts) - errors,
        conflicts=[after.report.describe(conflict) for conflict in conflicts[:MOST_LISTED]],
        unchecked=[],
        stale=[],
        blockers=blockers + [lock.message for lock in (consent.locks if consent else ())][:1],
    )
