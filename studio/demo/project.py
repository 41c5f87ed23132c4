"""Adds the demo project and its accounts, once."""

import datetime

from django.db import transaction

from studio.accounts.models import User
from studio.demo.timetable import build
from studio.projects import services as projects
from studio.projects.models import Role
from studio.projects.rights import access_to_project
from timetables.formats.imported import Imported
from timetables.i18n import gettext as _

_WEEK = datetime.timedelta(weeks=1)


@transaction.atomic
def add_demo() -> None:
    if User.objects.filter(is_demo=True).exists():
        return
    today = datetime.date.today()
    deadline = today + 6 * _WEEK
    lead = _account("lead", _("Lead"))
    west, east = _account("west", _("West engineer")), _account("east", _("East engineer"))
    project = projects.create_project(
        lead,
        Imported(build(deadline)),
        _("Lay the passenger and suburban trains"),
        goal=_("Lay every requested freight path around the passenger trains. The traffic is invented."),
        deadline=deadline,
    )
    access = access_to_project(lead, project.pk)
    projects.set_member(access, west, Role.ENGINEER, [_("West")])
    projects.set_member(access, east, Role.ENGINEER, [_("East")])
    projects.set_member(access, _account("directorate", _("Directorate")), Role.DIRECTORATE)
    projects.set_member(access, _account("viewer", _("Viewer")), Role.VIEWER)
    for stage, owner in zip(project.stages.all(), (lead, west, lead, east), strict=True):
        stage.owner, stage.due = owner, today + (stage.position + 1) * _WEEK
        stage.save()


def _account(role: str, name: str) -> User:
    username = f"demo-{role}"
    while User.objects.filter(username=username).exists():  # Never take over a real account.
        username += "_"
    return User.objects.create_user(username, name=name, is_demo=True)
