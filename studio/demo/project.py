"""Adds the demo project and its accounts, once."""

import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from studio.accounts.models import User
from studio.demo.timetable import build
from studio.projects import services as projects
from studio.projects.models import Role
from studio.projects.rights import access_to_project
from timetables.formats.imported import Imported


@transaction.atomic
def add_demo() -> None:
    if User.objects.filter(is_demo=True).exists():
        return
    lead = _account("lead", _("Lead"))
    timetable = build(datetime.date.today())
    project = projects.create_project(lead, Imported(timetable), _("Lay the passenger and suburban trains"))
    access = access_to_project(lead, project.pk)
    projects.set_member(access, _account("west", _("West engineer")), Role.ENGINEER, ["West"])
    projects.set_member(access, _account("east", _("East engineer")), Role.ENGINEER, ["East"])
    projects.set_member(access, _account("directorate", _("Directorate")), Role.DIRECTORATE)
    projects.set_member(access, _account("viewer", _("Viewer")), Role.VIEWER)


def _account(role: str, name: str) -> User:
    username = f"demo-{role}"
    while User.objects.filter(username=username).exists():  # Never take over a real account.
        username += "_"
    return User.objects.create_user(username, name=name, is_demo=True)
