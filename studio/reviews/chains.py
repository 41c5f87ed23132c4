"""Which steps each kind of timetable goes through. The last step decides."""

from typing import get_args

from django.db import transaction
from msgspec import Struct
from msgspec.structs import asdict

from studio.api.errors import Refusal
from studio.projects import audit
from studio.projects.announcing import announce
from studio.projects.models import Project
from studio.projects.rights import Access, Right
from studio.releases.records import StepKind
from timetables.i18n import gettext as _


class Chains(Struct, frozen=True, forbid_unknown_fields=True):
    normative: list[StepKind]
    variant: list[StepKind]
    daily: list[StepKind]


_USUAL = Chains(["districts", "directorate"], ["districts", "directorate"], ["directorate"])


def chains_of(project: Project) -> Chains:
    return Chains(**asdict(_USUAL) | {chain.kind: chain.steps for chain in project.chains.all()})


@transaction.atomic
def set_chains(access: Access, chains: Chains) -> None:
    """Not by a lead, who could otherwise shorten the way of their own work."""
    if not access.user.is_superuser:
        access.require(Right.APPROVE)
    for kind, wanted in asdict(chains).items():
        steps = [step for step in get_args(StepKind) if step in wanted]
        if steps in ([], ["districts"]):
            raise Refusal(_("Someone must decide: end each chain with a lead or the directorate."))
        access.project.chains.update_or_create(kind=kind, defaults={"steps": steps})
    audit.record(access, "chains_set")
    announce(access.project)
