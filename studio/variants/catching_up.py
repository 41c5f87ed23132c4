"""A stale variant: why it is, a repair for it, and taking the update in."""

from typing import Any

from django.db import transaction
from msgspec import Struct

from solvers import registry
from solvers.contract import task_of
from solvers.verifying import Proposal
from studio.api.errors import Refusal, Stale
from studio.planning import services as planning
from studio.planning.models import Job, JobBasis
from studio.projects import audit, limits
from studio.projects.rights import Access
from studio.variants import following, services
from studio.variants.family import Family
from studio.variants.models import Variant
from studio.variants.updates import StaleReason, Update
from timetables import codec
from timetables.changes import read_changes
from timetables.checks import ConflictView
from timetables.diff import Difference
from timetables.i18n import gettext as _
from timetables.store import CommitInfo

_MOST_LISTED = 200


class Staleness(Struct, frozen=True):
    # Send it back to take the update in. It is also the `batch` of the repairs that were started for it.
    situation: str
    reasons: list[StaleReason]
    conflicts: list[ConflictView]
    conflict_count: int
    incoming: list[Difference]
    incoming_count: int
    # The own objects that go if the update is taken in as it is, and if it is repaired.
    lost_as_it_is: list[Difference]
    lost_by_repair: list[Difference]


def staleness(family: Family, variant: Variant) -> Staleness:
    update = _offered(family, variant)
    return Staleness(
        situation=variant.stale_in,
        reasons=update.breaks,
        conflicts=[update.as_it_is.report.describe(each) for each in update.new_conflicts[:_MOST_LISTED]],
        conflict_count=len(update.new_conflicts),
        incoming=update.differences(_MOST_LISTED),
        incoming_count=len(update.incoming),
        lost_as_it_is=update.left_out(update.as_it_is),
        lost_by_repair=update.left_out(update.to_repair),
    )


def propose_repair(access: Access, id: int, planner: str, **run: Any) -> Job:
    """On the new foundation, without the replacements that were made for what has changed."""
    family = Family(access.project)
    variant = services.find(family, id)
    services.require_owner(access, variant)
    if task_of(registry.find(planner)) != "repair":
        raise Refusal(_("The planner “{name}” lays paths, and cannot repair.").format(name=planner))
    return planning.start(
        access,
        variant.branch,
        planner,
        timetable=_offered(family, variant).to_repair.timetable,
        dates=variant.footprint_days,
        batch=variant.stale_in,
        **run,
    )


@transaction.atomic
def take_in(access: Access, id: int, situation: str, job: int | None = None) -> CommitInfo:
    """With the repair of this `job`, or else as it is."""
    family, variant = services.lock(access.project, id)
    services.require_owner(access, variant)
    if situation != family.situation(variant):
        raise Stale(_("The timetable or its parent has changed again since you looked. Look once more."))
    update, trunk = _offered(family, variant), variant.branch
    result, subject = update.as_it_is.timetable, _("Take in “{parent}” as it is")
    if job is not None:
        found = planning.jobs_of(access, trunk).filter(pk=job, batch=situation, basis=JobBasis.GIVEN).first()
        if found is None:
            raise Refusal(_("This repair was not made for this update. Propose another."))
        proposal = codec.decode(bytes(planning.proposal_of(found)), Proposal)
        changes, start = read_changes(codec.to_builtins(proposal.changes)), update.to_repair.timetable
        result, subject = start.with_changes(changes), _("Take in “{parent}” and repair")
        limits.require_none(limits.obstacles([access], trunk, start, result, changes))
        found.delete()
    subject = subject.format(parent=variant.parent.name)
    info = following.take_in(family, variant, update, result, update.note(subject), access.user)
    audit.record(access, "variant_updated", branch=trunk.name, commit=info.id, message=subject)
    return info


def _offered(family: Family, variant: Variant) -> Update:
    if family.state(variant) != "stale":
        raise Stale(_("“{name}” is not stale now.").format(name=variant.branch.name))
    return Update(variant, variant.offered)
