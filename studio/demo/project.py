"""Adds the demo's accounts and its two projects, once: a timetable being built, and one in force."""

import datetime
from dataclasses import replace
from typing import NamedTuple

from django.db import transaction
from msgspec import structs

from studio.accounts.models import User
from studio.demo.timetable import build, midday_suburban, with_freight
from studio.demo.works import bridge_works
from studio.editing import committing
from studio.editing import services as editing
from studio.notifications.models import Notification
from studio.projects import services as projects
from studio.projects import stages
from studio.projects.models import Branch, Project, Role, TimetableKind
from studio.projects.rights import Access, access_to_project
from studio.releases.assessment import fingerprint
from studio.reviews import deciding, submissions
from studio.reviews.models import Review
from studio.reviews.release_consent import comparison_of
from studio.variants import services as variants
from timetables.changes import Change
from timetables.formats.imported import Imported
from timetables.i18n import gettext as _
from timetables.model import Period

_WEEK = datetime.timedelta(weeks=1)


class Team(NamedTuple):
    lead: User
    west: User
    east: User
    directorate: User
    viewer: User


@transaction.atomic
def add_demo(today: datetime.date | None = None) -> None:
    if User.objects.filter(is_demo=True).exists():
        return
    today = today or datetime.date.today()
    team = Team(
        _account("lead", _("Lead")),
        _account("west", _("West engineer")),
        _account("east", _("East engineer")),
        _account("directorate", _("Directorate")),
        _account("viewer", _("Viewer")),
    )
    _add_timetable_being_built(team, today)
    _add_timetable_in_force(team, today)


def _add_timetable_being_built(team: Team, today: datetime.date) -> None:
    deadline = today + 6 * _WEEK
    timetable = build(deadline)
    project = projects.create_project(
        team.lead,
        Imported(timetable),
        _("Lay the passenger and suburban trains"),
        goal=_("Lay every requested freight path around the passenger trains. The traffic is invented."),
        deadline=deadline,
    )
    _enrol(team, project)
    for stage, owner in zip(project.stages.all(), (team.lead, team.west, team.lead, team.east), strict=True):
        stage.owner, stage.due = owner, today + (stage.position + 1) * _WEEK
        stage.save()
    train = midday_suburban(timetable)
    editing.edit(_access(team.east, project), project.trunk, [Change("trains", train.id, None, train)])


def _add_timetable_in_force(team: Team, today: datetime.date) -> None:
    """A project of its own, as any commit to the other would void a pending approval."""
    bare = build(today)
    header = structs.replace(bare.header, period=Period(today - _WEEK, today + 51 * _WEEK))
    timetable = with_freight(replace(bare, header=header))
    project = projects.create_project(
        team.lead,
        Imported(timetable),
        _("Lay all the trains"),
        name=_("This year's timetable (demo)"),
        goal=_("Keep the trains running around the works. The traffic is invented."),
    )
    # Projects are listed newest first.
    Project.objects.filter(pk=project.pk).update(created_at=project.created_at - _WEEK)
    lead = _enrol(team, project)
    for stage in project.stages.all():
        stages.set_closed(lead, stage, closed=True)
    review = _signed_off(team, project.trunk, _("The normative timetable"))
    seen = fingerprint(comparison_of(review))
    deciding.approve(_access(team.directorate, project), review, seen, "", "", ())

    date, name = today + 2 * _WEEK, _("Bridge repair")
    trunk = variants.create(lead, TimetableKind.VARIANT, name, project.trunk.pk, [date]).branch
    editing.edit(lead, trunk, bridge_works(timetable, date))
    committing.commit(lead, trunk, _("Close the bridge, and hold the freight trains"))
    trunk.refresh_from_db()
    _signed_off(team, trunk, _("Two hours for the bridge. Only freight trains are delayed."))
    # All the rest has been acted on.
    told = Notification.objects.filter(entry__project=project)
    pending = told.filter(user=team.directorate, is_my_turn=True)[0]
    told.exclude(pk=pending.pk).update(is_read=True)


def _signed_off(team: Team, trunk: Branch, message: str) -> Review:
    review = submissions.submit(_access(team.lead, trunk.project), trunk, message, commit=trunk.head)
    seen = fingerprint(comparison_of(review))
    for engineer in (team.west, team.east):
        deciding.sign_off(_access(engineer, trunk.project), review, seen, "")
    return review


def _enrol(team: Team, project: Project) -> Access:
    lead = _access(team.lead, project)
    projects.set_member(lead, team.west, Role.ENGINEER, [_("West")])
    projects.set_member(lead, team.east, Role.ENGINEER, [_("East")])
    projects.set_member(lead, team.directorate, Role.DIRECTORATE)
    projects.set_member(lead, team.viewer, Role.VIEWER)
    return lead


def _access(user: User, project: Project) -> Access:
    return access_to_project(user, project.pk)


def _account(role: str, name: str) -> User:
    username = f"demo-{role}"
    while User.objects.filter(username=username).exists():  # Never take over a real account.
        username += "_"
    return User.objects.create_user(username, name=name, is_demo=True)
