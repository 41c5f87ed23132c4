"""Simulations of delays, which run as jobs."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import QuerySet
from msgspec import Struct

from solvers.contract import Monitor, Progress
from studio.analysis import subjects
from studio.analysis.apps import SIMULATION
from studio.api.errors import Missing
from studio.planning import services as planning
from studio.planning.models import Job, JobState
from studio.projects.models import Branch
from studio.projects.rights import Access
from timetables import codec
from timetables.analysis.robustness.disturbances import RobustnessSettings
from timetables.analysis.robustness.results import RobustnessResult
from timetables.analysis.robustness.simulation import measured_trains, simulate
from timetables.analysis.selection import Selection
from timetables.i18n import gettext as _
from timetables.model import Document
from timetables.timetable import Timetable

_KEPT = 10


class _Side(Struct, frozen=True):
    document: Document
    line: str | None
    district: str | None
    date: datetime.date | None


class _Problem(Struct, frozen=True):
    sides: list[_Side]
    settings: RobustnessSettings


def simulations_of(access: Access, branch: Branch) -> QuerySet[Job]:
    return planning.other_jobs_of(access, branch, SIMULATION)


def start(
    access: Access,
    branch: Branch,
    sides: Sequence[Mapping[str, Any]],
    settings: RobustnessSettings,
    stamp: str,
) -> Job:
    """It takes the place of the user's unfinished one, so that nobody can fill the queue."""
    selections = [subjects.selection(access, branch, **side) for side in sides]
    day, chosen = selections[0].day, []
    for each in selections:
        # Two versions are compared on one day, if both have it.
        date = each.date or (day if day and each.timetable.days.of_date(day) else each.day)
        measured_trains(Selection(each.timetable, each.line, each.district, date))
        chosen.append(_Side(each.timetable.to_document(), each.line, each.district, date))
    earlier = simulations_of(access, branch)
    kept = earlier.filter(state=JobState.DONE).values_list("pk", flat=True)[: _KEPT - 1]
    earlier.exclude(pk__in=list(kept)).delete()
    options = codec.to_builtins(
        {"sides": [dict(each) for each in sides], "settings": settings, "stamp": stamp}
    )
    return planning.start_other(access, branch, SIMULATION, codec.encode(_Problem(chosen, settings)), options)


def work(data: bytes, monitor: Monitor) -> bytes:
    def go_on(fraction: float) -> bool:
        monitor.report(Progress(fraction))
        return not monitor.should_stop()

    problem = codec.decode(data, _Problem)
    selections = [
        Selection(Timetable.from_document(side.document), side.line, side.district, side.date)
        for side in problem.sides
    ]
    return codec.encode(simulate(selections, problem.settings, go_on))


def result_of(job: Job) -> RobustnessResult:
    if job.proposal is None:
        raise Missing(_("This simulation has no result."))
    return codec.decode(bytes(job.proposal), RobustnessResult)
