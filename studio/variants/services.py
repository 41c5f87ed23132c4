"""Making and changing variant and daily timetables."""

import datetime
from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from studio.accounts.models import User
from studio.api.errors import Forbidden, Missing, Refusal
from studio.projects import audit
from studio.projects.announcing import announce
from studio.projects.models import Branch, Project, TimetableKind
from studio.projects.repository import author, open_store
from studio.projects.rights import Access, Right, team_of
from studio.variants import dating, foundations, inheritance
from studio.variants.family import Family
from studio.variants.models import Variant
from studio.variants.tasks import follow_parents
from studio.versions import branches, history
from studio.versions import services as versions
from studio.versions.snapshots import at_commit
from timetables.i18n import current_language
from timetables.i18n import gettext as _

_SILENCE = datetime.timedelta(seconds=15)


def find(family: Family, id: int) -> Variant:
    if id not in family.variants:
        raise Missing(_("This project has no such variant or daily timetable."))
    return family.variants[id]


def lock(project: Project, id: int) -> tuple[Family, Variant]:
    """Lock its trunk until the transaction ends, and read the family as it then is."""
    versions.lock(find(Family(project), id).branch)
    family = Family(project)
    return family, family.variants[id]


def require_owner(access: Access, variant: Variant) -> None:
    if variant.owner_id != access.user.pk and Right.MANAGE not in access.rights:
        message = _("Only the owner of “{name}”, {owner}, or a lead may do this.")
        raise Forbidden(message.format(name=variant.branch.name, owner=variant.owner.name))


@transaction.atomic
def create(
    access: Access, kind: str, name: str, parent: int, dates: Sequence[datetime.date] | None = None
) -> Variant:
    """`parent` is a trunk's id. With no `dates`, a daily timetable is for the next day."""
    project = access.project
    # Locked, so that a commit on it either comes first or finds this one to update.
    trunk = versions.lock(branches.find_trunk(project, parent))
    versions.require_open(trunk)
    if trunk.kind == TimetableKind.DAILY:
        raise Refusal(_("A daily timetable is made from the normative timetable or from a variant."))
    if kind == TimetableKind.VARIANT and trunk.kind != TimetableKind.NORMATIVE:
        raise Refusal(_("A variant is made from the normative timetable."))
    family = Family(project)
    above = family.variants.get(parent)
    if dates is None and kind == TimetableKind.DAILY:
        dates = [dating.next_day(trunk, above)]
    variant = Variant(
        parent=trunk,
        owner=access.user,
        language=current_language(),
        dates=dating.checked(kind, dates or [], trunk, above),
    )
    variant.sources = family.sources(variant)
    foundation = foundations.build(family, variant.sources)
    words = {"parent": trunk.name, "dates": dating.in_short(variant.dates)}
    message = _("Start “{name}” from “{parent}” for {dates}").format(name=name, **words)
    head = open_store(project).commit([foundation], [], author(access.user), message)
    branch = Branch(
        project=project, name=name, kind=kind, head=head, foundation=foundation, created_by=access.user
    )
    branches.save(access, branch, "variant_created", **words)
    variant.branch = branch
    variant.save()
    return variant


@transaction.atomic
def change(
    access: Access,
    id: int,
    *,
    name: str | None = None,
    dates: Sequence[datetime.date] | None = None,
    owner: User | None = None,
    archived: bool | None = None,
) -> None:
    # The parent first, as ids run: its dates and its being archived bound this one's.
    versions.lock(find(Family(access.project), id).parent)
    family, variant = lock(access.project, id)
    require_owner(access, variant)
    trunk = variant.branch
    if archived is not None and archived != trunk.archived:
        _set_archived(access, family, variant, archived)
    if name is not None:
        branches.rename(access, trunk, name)
    if dates is not None and sorted(set(dates)) != variant.days:
        _redate(access, family, variant, dates)
    if owner is not None and owner != variant.owner:
        if not any(each.user == owner and Right.EDIT in each.rights for each in team_of(access.project)):
            raise Refusal(
                _("{name} may not edit this project, so cannot own a timetable.").format(name=owner.name)
            )
        variant.owner = owner
        audit.record(access, "variant_handed_over", branch=trunk.name, member=owner.name)
    variant.save()
    announce(access.project)
    queue_updates(access.project)


def _set_archived(access: Access, family: Family, variant: Variant, archived: bool) -> None:
    if not archived:
        versions.require_open(variant.parent)
    elif child := next((each for each in family.children_of(variant) if not each.branch.archived), None):
        message = _("The daily timetable “{name}” is made from it. Archive that first.")
        raise Refusal(message.format(name=child.branch.name))
    variant.branch.archived = archived
    branches.save(access, variant.branch, "variant_archived" if archived else "variant_restored")


def _redate(access: Access, family: Family, variant: Variant, dates: Sequence[datetime.date]) -> None:
    trunk = variant.branch
    versions.require_open(trunk)
    variant.dates = dating.checked(trunk.kind, dates, variant.parent, family.parent_of(variant))
    variant.dated_on = datetime.date.today()
    own = [change.key for change in inheritance.layer_of(trunk, trunk.head).own]
    inheritance.require_confined(at_commit(access.project, trunk.head).timetable, own, dates, trunk.name)
    for child in family.children_of(variant):
        if not child.branch.archived and set(child.dates).isdisjoint(variant.dates):
            message = _("The daily timetable “{name}” is made from it, and would share no date with it.")
            raise Refusal(message.format(name=child.branch.name))
    audit.record(access, "variant_redated", branch=trunk.name, dates=dating.in_short(variant.dates))


@transaction.atomic
def set_released(variant: Variant, commit: str | None) -> None:
    """Later timetables on its dates are planned around this commit of it. None withdraws the release."""
    project = variant.branch.project
    _family, variant = lock(project, variant.pk)
    trunk = variant.branch
    variant.released, variant.released_footprint = "", []
    if commit is not None:
        if not history.is_made_in(trunk, history.find_commit(project, commit).id):
            raise Refusal(_("This commit is not part of “{name}”.").format(name=trunk.name))
        variant.released = commit
        variant.released_footprint = sorted({*variant.dates, *inheritance.reach_of(trunk, commit)})
    # A new release keeps its place in the order. One that is withdrawn loses it, as others then ignore it.
    variant.first_released_at = (variant.first_released_at or timezone.now()) if commit else None
    variant.save()
    announce(project)
    queue_updates(project)


def note_moved_head(branch: Branch, **_signal: Any) -> None:
    if not branch.is_trunk:
        return
    if branch.foundation:
        Variant.objects.filter(pk=branch.pk).update(reach=inheritance.reach_of(branch, branch.head))
    queue_updates(branch.project)


def queue_updates(project: Project) -> None:
    def send() -> None:
        if any(_due(Family(project))):
            follow_parents.apply_async((project.pk,), retry=False)

    # Robust: if the broker is down, the tables still say what is due, for `recover_lost_updates`.
    transaction.on_commit(send, robust=True)


def recover_lost_updates(family: Family) -> None:
    """Queue again, now and then, the updates that are still due."""
    if due := _due(family):
        now = timezone.now()
        silent = Variant.objects.filter(Q(queued_at=None) | Q(queued_at__lte=now - _SILENCE), pk=due[0])
        if silent.update(queued_at=now):
            queue_updates(family.project)


def _due(family: Family) -> list[int]:
    return [variant.pk for variant in family if family.state(variant) == "updating"]
