"""A release needs the signatures of its chain, none of them from whoever submitted it."""

from studio.projects.rights import Access, Right, team_of
from studio.releases import services as releases
from studio.releases.comparison import Comparison, compare
from studio.releases.records import StepKind
from studio.releases.register import Register, register_of
from studio.reviews.consent import Consent, Signature
from studio.reviews.models import Action, Review, ReviewState


def comparison_of(review: Review, register: Register | None = None) -> Comparison:
    """One that is released is compared with what was in force just before."""
    assert review.first and review.last
    project = review.branch.project
    register = register or register_of(project)
    if review.release:
        register = register_of(project, register.approvals[review.release.number].number - 1)
    return compare(
        register,
        releases.candidate(register, review.branch, review.commit, review.first, review.last, review.dates),
    )


def consent_to_release(review: Review, comparison: Comparison) -> Consent:
    acts = list(review.acts.all())
    submitters = {act.user_id for act in acts if act.action == Action.SUBMITTED}
    team = [member for member in team_of(review.branch.project) if member.user.pk not in submitters]
    is_released = review.state == ReviewState.RELEASED
    signed = [
        act
        for act in acts
        if act.round == review.round and act.action in (Action.SIGNED, Action.APPROVED)
        if is_released or review.state == ReviewState.OPEN
    ]
    leads = [member for member in team if Right.MANAGE in member.rights]
    directorate = [member for member in team if Right.APPROVE in member.rights]

    def signature(
        step: StepKind, district: str | None, deciders: list[Access], stand_ins: list[Access]
    ) -> Signature:
        may_sign = [member.user for member in (*deciders, *stand_ins)]
        own = [
            act for act in signed if act.step == step and (step != "districts" or district in act.districts)
        ]
        # A sign-off lapses if its giver loses the role before the decision.
        own = [act for act in own if is_released or act.user in may_sign]
        is_skipped = not own and step != review.steps[-1] and (is_released or not may_sign)
        return Signature(
            step, district, own, may_sign[: len(deciders)], may_sign[len(deciders) :], is_skipped
        )

    signatures = []
    if "districts" in review.steps:
        for district in comparison.districts:
            engineers = [member for member in team if member.covers(district) and member not in leads]
            signatures.append(signature("districts", district, engineers, leads))
    if "lead" in review.steps:
        signatures.append(
            signature("lead", None, leads, [] if "directorate" in review.steps else directorate)
        )
    if "directorate" in review.steps:
        signatures.append(signature("directorate", None, directorate, []))
    return Consent(signatures)
