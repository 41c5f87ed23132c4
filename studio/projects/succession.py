"""Starting a project from last year's."""

import datetime
from typing import Any

from django.db import transaction

from studio.api.errors import Refusal
from studio.projects import services
from studio.projects.models import Project, Stage
from studio.projects.repository import open_store
from studio.projects.rights import Access, access_to_project
from timetables.i18n import gettext as _
from timetables.model import Period
from timetables.new_period import carried_over, years_between, years_later


@transaction.atomic
def start_from(earlier: Access, period: Period | None = None, **fields: Any) -> Project:
    """A new project with the earlier one's timetable, team and stages. By default it is a year later."""
    timetable = open_store(earlier.project).read(earlier.project.trunk.head)
    old = timetable.header.period
    assert old  # A project's timetable always has one.
    if period is None and old.last == datetime.date.max:
        raise Refusal(_("No year follows the old period. Give the new one's dates."))
    period = period or Period(old.last + datetime.timedelta(1), years_later(old.last, 1))
    message = _("Start from the timetable of “{name}”").format(name=earlier.project.name)
    project = services.create_project(
        earlier.user, carried_over(timetable, period), message, period=period, **fields
    )
    access = access_to_project(earlier.user, project.pk)
    for member in earlier.project.memberships.filter(user__is_active=True).exclude(user=earlier.user):
        services.set_member(access, member.user, member.role, member.districts)
    project.stages.all().delete()
    for stage in earlier.project.stages.all():
        Stage.objects.create(
            project=project,
            position=stage.position,
            name=stage.name,
            kind=stage.kind,
            categories=stage.categories,
            owner=stage.owner if project.memberships.filter(user=stage.owner_id).exists() else None,
            due=stage.due and years_later(stage.due, years_between(old.first, period.first)),
        )
    return project
