"""Making and withdrawing releases. Locks are taken in one order: the timetable's trunk, then the project."""

import datetime
import re
from collections.abc import Sequence

import msgspec
from django.db import transaction
from django.dispatch import Signal

from studio.api.errors import Refusal, Stale
from studio.notifications.services import notify
from studio.projects import audit
from studio.projects.announcing import announce
from studio.projects.models import Branch, Project, TimetableKind
from studio.projects.rights import Access, Right, access_to_project, team_of
from studio.releases.comparison import Comparison
from studio.releases.models import EventType, Release, ReleaseEvent
from studio.releases.records import ApprovalRecord
from studio.releases.register import Register, dates_of, edition_of, register_of
from studio.variants import inheritance
from studio.variants import services as variants
from studio.variants.models import Variant
from studio.versions import services as versions
from studio.versions.snapshots import at_commit
from timetables import codec
from timetables.i18n import gettext as _
from timetables.in_force import Edition
from timetables.variants.dates import DATED

# Sent inside the transaction, with `event`.
event_added = Signal()


def lock_register(project: Project) -> Register:
    """The releases as they are, and as they stay until the transaction ends."""
    Project.objects.select_for_update(no_key=True).get(pk=project.pk)
    return register_of(project)


def candidate(
    register: Register,
    trunk: Branch,
    commit: str,
    first: datetime.date,
    last: datetime.date,
    dates: Sequence[str],
) -> Release:
    """The release that a submission would be."""
    number = len(register.releases) + 1
    release = Release(
        project=register.project,
        number=number,
        branch=trunk,
        name=trunk.name,
        kind=trunk.kind,
        commit=commit,
        first=first,
        last=last,
        place=number,
    )
    if trunk.kind != TimetableKind.NORMATIVE:
        timetable = at_commit(register.project, commit).timetable
        own = inheritance.layer_of(trunk, commit).own
        calendars = {change.after.calendar for change in own if change.collection in DATED}
        starts = {
            day.isoformat()
            for id in calendars
            for day in timetable.days.listed(timetable.days.of_calendar(id))
        }
        release.dates = list(dates)
        release.reach = sorted({*dates, *starts, *inheritance.reach_of(trunk, commit)})
        release.place = register.latest[trunk.pk].place if trunk.pk in register.latest else number
    return release


def release(
    access: Access, trunk: Branch, comparison: Comparison, message: str, record: ApprovalRecord
) -> Release:
    """The caller holds both locks, and has checked who may do this."""
    # PostgreSQL's JSON cannot hold NUL, which a name in a timetable may.
    stored = msgspec.json.decode(re.sub(rb"(\\\\)|\\u0000", rb"\1", codec.encode(record)))
    fields = {each.name: getattr(comparison.candidate, each.name) for each in Release._meta.fields}
    made = Release(**fields | {"message": message, "record": stored})
    made.branch, made.name = trunk, trunk.name
    made.save()
    words = {"branch": made.name, "number": made.number}
    entry = audit.record(access, "released", **words)
    if record.waiver:
        audit.record(access, "waived", **words, reason=record.waiver)
    _add_event(access, comparison.register, made, EventType.APPROVED, comparison.edition)
    _note_in_variant(made, made.commit)
    notify(entry, path_of(access.project), (member.user for member in team_of(access.project)))
    return made


@transaction.atomic
def withdraw(access: Access, number: int, reason: str) -> None:
    """The release before it, if there is one, is then in force again."""
    project = access.project
    versions.lock(project.branches.get(pk=register_of(project).find(number).branch_id))
    register = lock_register(project)
    access_to_project(access.user, project.pk).require(Right.APPROVE)
    gone = register.find(number)
    if number in register.withdrawals:
        raise Stale(_("Release {number} is withdrawn already.").format(number=number))
    rest = [each for each in register.standing if each is not gone]
    former = next((each for each in reversed(rest) if each.branch_id == gone.branch_id), None)
    if not gone.is_normative and former is None:
        children = Variant.objects.filter(parent=gone.branch_id, pk__in=register.latest)
        if child := children.first():
            message = _("Release {number} is a daily timetable made from this one. Withdraw that first.")
            raise Refusal(message.format(number=register.latest[child.pk].number))
    entry = audit.record(access, "release_withdrawn", branch=gone.name, number=number, reason=reason)
    _add_event(access, register, gone, EventType.WITHDRAWN, edition_of(rest), reason)
    _note_in_variant(gone, former.commit if former else None)
    notify(entry, path_of(project), (member.user for member in team_of(project)))


def path_of(project: Project) -> str:
    return f"/projects/{project.pk}/approval"


def _add_event(
    access: Access, register: Register, release: Release, type: EventType, edition: Edition, reason: str = ""
) -> None:
    event = ReleaseEvent.objects.create(
        project=access.project,
        number=register.position + 1,
        type=type,
        release=release,
        user=access.user,
        reason=reason,
        consistent=all(each.kind == "warning" for each in edition.findings_on(dates_of(release, edition))),
    )
    event_added.send(ReleaseEvent, event=event)
    announce(access.project)


def _note_in_variant(release: Release, commit: str | None) -> None:
    if not release.is_normative:
        variants.set_released(Variant.objects.get(pk=release.branch_id), commit)
