"""Released timetables as whole files."""

import datetime
from dataclasses import replace
from typing import Any

from django.http import HttpResponse
from msgspec import structs

from studio.api.errors import Missing
from studio.api.files import exported
from studio.releases.models import Release
from studio.releases.register import Register, as_released, dates_of
from studio.releases.summaries import consistency
from timetables.calendars import Dates
from timetables.i18n import gettext as _
from timetables.in_force import Edition


class NothingInForce(Missing):
    code = "nothing_in_force"


def of_release(register: Register, release: Release, **how: Any) -> HttpResponse:
    edition = as_released(register, release)
    name = _("{project}, release {number}").format(project=register.project.name, number=release.number)
    return _file(edition, dates_of(release, edition), name, how)


def in_force(
    register: Register, first: datetime.date | None = None, last: datetime.date | None = None, **how: Any
) -> HttpResponse:
    edition = register.edition
    end = edition.origin + datetime.timedelta(max(edition.dates.bit_length() - 1, 0))
    dates = edition.between(first or edition.origin, min(last or end, end))
    return _file(edition, dates, _("{project}, in force").format(project=register.project.name), how)


def _file(edition: Edition, dates: Dates, name: str, how: dict[str, Any]) -> HttpResponse:
    """`how` is what `ExportQuery` gives."""
    timetable = edition.as_one(dates)
    if timetable is None:
        raise NothingInForce(_("No timetable is in force on these dates."))
    found = consistency(edition, dates)
    if not found.consistent:  # A saved file has no headers.
        warning = _("This combination of releases is not consistent. Problems: {n}. The first: {problem}")
        notes = [
            warning.format(n=found.problem_count, problem=found.problems[0].message),
            timetable.header.note,
        ]
        timetable = replace(
            timetable, header=structs.replace(timetable.header, note="\n".join(filter(None, notes)))
        )
    response = exported(timetable, name, **how)
    response["Nitka-Consistent"] = "true" if found.consistent else "false"
    return response
