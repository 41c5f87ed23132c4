"""The type of locomotive that is assumed for a timetable that has none."""

from typing import Annotated

from msgspec import Meta, Struct
from msgspec.structs import replace

from solvers.contract import Problem, read_options
from timetables.changes import Change
from timetables.i18n import gettext as _
from timetables.model import LocomotiveType


class Assumptions(Struct, frozen=True):
    """Another planner may have further options."""

    turnaround: Annotated[float, Meta(ge=0, le=1440)] = 30
    light_running: bool = True
    light_speed: Annotated[int, Meta(ge=1, le=500)] = 60


def with_a_type(problem: Problem) -> tuple[Problem, list[Change]]:
    """And the change that this makes to its document."""
    if problem.document.locomotive_types:
        return problem, []
    options = read_options(problem, Assumptions)
    assumed = LocomotiveType(
        "any",
        _("Locomotive"),
        round(options.turnaround * 60),
        light_speed=options.light_speed if options.light_running else None,
    )
    document = replace(problem.document, locomotive_types=(assumed,))
    return replace(problem, document=document), [Change("locomotive_types", assumed.id, None, assumed)]
