"""The order in which a project lays its trains."""

from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone

from studio.api.errors import Forbidden, Refusal
from studio.projects import audit
from studio.projects.announcing import announce
from studio.projects.models import Branch, Project, Stage
from studio.projects.rights import Access, Right
from timetables.i18n import gettext as _


def add_usual_stages(project: Project) -> None:
    usual = {
        "passenger": _("Passenger"),
        "suburban": _("Suburban"),
        "freight": _("Through freight"),
        "pickup": _("Local freight"),
    }
    for position, (kind, name) in enumerate(usual.items()):
        Stage.objects.create(project=project, position=position, name=name, kind=kind)


@transaction.atomic
def save_stage(access: Access, stage: Stage | None, position: int | None = None, **fields: Any) -> Stage:
    """Add a stage, or change one; `position` counts from 0."""
    stages = _locked_stages(access.project)
    stage = next((each for each in stages if each == stage), Stage(project=access.project))
    if stage.closed_at and fields.get("categories", stage.categories) != stage.categories:
        raise Refusal(
            _("Reopen the stage “{stage}” before changing its categories.").format(stage=stage.name)
        )
    if (owner := fields.get("owner")) and not access.project.memberships.filter(user=owner).exists():
        raise Refusal(_("{name} is not in the team, so cannot own a stage.").format(name=owner.name))
    for name, value in fields.items():
        setattr(stage, name, value)
    others = [each for each in stages if each is not stage]
    if position is None:
        position = stages.index(stage) if stage.pk else len(stages)
    _number([*others[:position], stage, *others[position:]])
    _record(access, "stage_saved", stage)
    return stage


@transaction.atomic
def delete_stage(access: Access, stage: Stage) -> None:
    _number([each for each in _locked_stages(access.project) if each != stage])
    _record(access, "stage_deleted", stage)
    stage.delete()


@transaction.atomic
def set_closed(access: Access, stage: Stage, closed: bool) -> Stage:
    """Its owner may close a stage. Only a lead reopens one, as later stages have built on it."""
    if Right.MANAGE not in access.rights and not (closed and stage.owner_id == access.user.pk):
        raise Forbidden(_("A stage is closed by its owner or a lead, and reopened by a lead."))
    _locked_stages(access.project)
    stage.refresh_from_db()
    if closed != (stage.closed_at is not None):
        stage.closed_at = timezone.now() if closed else None
        stage.save()
        _record(access, "stage_closed" if closed else "stage_reopened", stage)
    return stage


def _locked_stages(project: Project) -> list[Stage]:
    # The trunk's lock, so that no commit is halfway past the check while a stage closes.
    Branch.objects.select_for_update(no_key=True).get(pk=project.trunk.pk)
    return list(Stage.objects.filter(project=project))


def _number(stages: Sequence[Stage]) -> None:
    for position, stage in enumerate(stages):
        stage.position = position
        stage.save()


def _record(access: Access, action: str, stage: Stage) -> None:
    audit.record(access, action, stage=stage.name)
    announce(access.project)
